// What the page's classic scripts define.
declare var preact: typeof import('preact');
declare var preactHooks: typeof import('preact/hooks');
declare var jsyaml: typeof import('js-yaml');

type Children = import('preact').ComponentChildren;

/** A spec, a schema, a row of data or a part of a Plotly figure: its members are known only at run time. */
type Tree = Record<string, any>;
