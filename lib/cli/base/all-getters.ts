// A namespace import of the core's own module would put the bundler's helper for it into every program's start.
export * from '../../getters';
