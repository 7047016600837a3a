// Imports run one way: see docs/architecture.md. scripts/imports.js adds the rule for sibling folders.

/** From the bottom up. A floor may import those before it. */
const FLOORS = {
  engine: ['foundation/', 'subjects/', '[^/]+$'],
  main: ['foundation/', 'services/', 'interfaces/', 'shells/'],
  renderer: ['parts/', 'state/', 'panels/', 'screens/', 'router/'],
};

const forbid = (name, from, to) => ({ name, severity: 'error', from: { path: from }, to });

const upwards = Object.entries(FLOORS).flatMap(([root, floors]) =>
  floors
    .slice(0, -1)
    .map((floor, k) => forbid('upwards', `^${root}/${floor}`, { path: `^${root}/(${floors.slice(k + 1).join('|')})` })),
);

const FOR_VALUES = { dependencyTypesNot: ['type-only'] };

export default {
  forbidden: [
    forbid('circle', '', { circular: true }),
    forbid('unresolved', '', { couldNotResolve: true, path: '^[.#]' }),
    forbid('engine-stands-alone', '^engine/', { path: '^(db|main|renderer)/' }),
    forbid('store-knows-no-caller', '^db/', { path: '^(main|renderer)/' }),
    forbid('store-takes-only-types', '^db/', { path: '^engine/', ...FOR_VALUES }),
    forbid('main-knows-no-window', '^main/', { path: '^renderer/' }),
    forbid('window-has-no-store', '^renderer/', { path: '^db/' }),
    forbid('window-takes-only-types', '^renderer/', { path: '^main/', ...FOR_VALUES }),
    ...upwards,
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};
