module.exports = (command) => command.description('greet like a pirate').action(() => console.log('Ahoy!'));
