/** The rooms of lib/, from the top. Each may import only those after it, types included. */
const ROOMS = [
  'index.ts',
  'cli|commander|classes|dotenv',
  'getters.ts',
  'survey',
  'node',
  'load',
  'masking',
  'read',
  'sources',
  'parsers',
  'base',
];
const inRooms = (rooms) => `^lib/(${rooms.join('|')})(/|$)`;
const PORTABLE = ['index.ts', 'getters.ts', ...ROOMS.slice(ROOMS.indexOf('load'))];

/** The folders of the command, in the same kind of order. */
const FOLDERS = ['main.ts', 'commands', 'usage', 'run', 'child', 'code', 'deploy', 'base'].map(
  (name) => `cli/${name}`,
);

const pointingDown = (order) =>
  order.slice(1).map((room, index) => ({
    name: 'imports-point-down',
    from: { path: inRooms([room]) },
    to: { path: inRooms(order.slice(0, index + 1)) },
  }));

const rules = [
  { name: 'no-circles', from: {}, to: { circular: true } },
  { name: 'every-file-is-in-a-room', from: { pathNot: inRooms(ROOMS) }, to: {} },
  ...pointingDown(ROOMS),
  ...pointingDown(FOLDERS),
  {
    name: 'the-child-shares-only-its-protocol',
    from: { path: '^lib/cli/run/' },
    to: { path: '^lib/cli/child/', pathNot: '^lib/cli/child/protocol/' },
  },
  {
    name: 'no-entry-imports-another',
    from: { path: inRooms([ROOMS[1]]) },
    to: { path: inRooms([ROOMS[1]]), pathNot: '^lib/$1/' },
  },
  {
    name: 'the-root-runs-in-browsers',
    from: { path: inRooms(PORTABLE) },
    to: { pathNot: [inRooms(PORTABLE), 'csv-parse'] },
  },
];

module.exports = {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};
