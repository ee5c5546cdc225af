// The least that a package can do: convert, and check nothing.
exports.string = (name) => process.env[name];
exports.integer = (name) => Number(process.env[name]);
exports.boolean = (name) => process.env[name] === 'true';
exports.url = (name) => new URL(process.env[name]);
exports.stringList = (name) => process.env[name].split(',');
