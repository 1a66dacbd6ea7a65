import {ApiError, post, route} from '../api/client.js';
import {useGet} from '../api/hooks.js';
import {Members} from '../forms/Members.js';
import {withValue} from '../forms/values.js';
import {el, h, useState} from '../page/elements.js';
import {bytes, moment, nameOf, number, words} from '../page/format.js';
import {address} from '../page/router.js';
import {Action, card, Choice, DropZone, facts, Failure, pending, table, warnings} from '../page/widgets.js';
import {amplitudes, curves, gather, hasPaths, paths, shotOf} from '../plots/data.js';
import {Plot} from '../plots/Plot.js';

const ROWS_DRAWN = 10_000;
const TRACES_DRAWN = 500;
const ROWS_LISTED = 20;

/** @param {Api.Dataset} dataset @param {Tree[]} rows @param {Tree | undefined} problem */
function pictures({kind, sampling, lengthUnit, rowCount}, rows, problem) {
  const length = lengthUnit ?? problem?.lengthUnit;
  if (sampling) {
    const traces = rows.filter((row) => shotOf(row) === shotOf(rows[0])).map((row) => row.trace);
    return h(Plot, {title: 'The first shot', figure: () => gather(traces, sampling, amplitudes(traces), 'Amplitude')});
  }
  if (kind === 'values' && problem?.time && problem.time.count <= rows.length) {
    const {count} = problem.time;
    const values = rows.map((row) => row.value);
    const traces = Array.from({length: Math.floor(rows.length / count)}, (_, k) =>
      values.slice(k * count, (k + 1) * count),
    );
    return h(Plot, {
      title: 'The first traces',
      figure: () => gather(traces, problem.time, amplitudes(traces), 'Amplitude'),
    });
  }
  if (kind === 'stations' || kind === 'periods') return null;
  const note = rows.length < rowCount ? `The first ${number(rows.length)} rows` : undefined;
  return [
    hasPaths(rows[0]) &&
      h(Plot, {title: 'Stations and paths', note, figure: () => paths(rows, length, Boolean(problem?.topography))}),
    h(Plot, {title: 'The data', note, figure: () => curves(rows, length)}),
  ];
}

/** @param {{id: string, problem?: Tree}} props */
function Reading({id, problem}) {
  /** @type {import('../api/hooks.js').Loaded<Api.Dataset>} */
  const {value: dataset, error} = useGet(route('datasets', id));
  /** @type {import('../api/hooks.js').Loaded<Api.Page<Tree>>} */
  const {value: page} = useGet(
    dataset ? address(`${route('datasets', id)}/rows`, {limit: dataset.sampling ? TRACES_DRAWN : ROWS_DRAWN}) : null,
  );
  if (!dataset) return pending(error);
  const columns = dataset.columns.filter((name) => name !== 'trace');
  const cell = (/** @type {unknown} */ value) => (typeof value === 'number' ? number(value, 7) : String(value ?? ''));
  return [
    el('p.filename', nameOf(dataset), el('span.note', ` · ${bytes(dataset.sizeBytes)}`)),
    facts([
      ['Kind', words(dataset.kind)],
      ['Format', dataset.format],
      ['Rows', number(dataset.rowCount)],
      ['Unit of length', dataset.lengthUnit ?? 'Not stated'],
    ]),
    warnings(dataset.warnings),
    page &&
      page.items.length > 0 && [
        pictures(dataset, page.items, problem),
        el(
          'details',
          el('summary', 'The first rows, as they were read'),
          table(
            'Rows',
            columns,
            page.items.slice(0, ROWS_LISTED).map((row) => columns.map((name) => cell(row[name]))),
          ),
          el('p.note', 'A spec names this file as ', el('code', `{dataset: ${dataset.id}}`), '.'),
        ),
      ],
  ];
}

/** @param {Tree} contract */
function optionsSchema(contract) {
  const parameters = /** @type {Tree[]} */ (contract.paths['/v1/datasets'].post.parameters).filter(
    ({name}) => name !== 'name',
  );
  const properties = Object.fromEntries(
    parameters.map(({name, schema, description}) => [name, {...schema, description}]),
  );
  return {properties, required: ['format', 'lengthUnit', 'timeUnit', 'columns']};
}

/** @param {{contract: Tree, id?: string, problem?: Tree, choose: (id: string) => void}} props */
export function DataCard({contract, id, problem, choose}) {
  const [file, setFile] = useState(/** @type {File | null} */ (null));
  const [options, setOptions] = useState(/** @type {Tree | undefined} */ (undefined));
  const [error, setError] = useState(/** @type {Error | undefined} */ (undefined));
  const [busy, setBusy] = useState(false);
  /** @type {import('../api/hooks.js').Loaded<Api.Page<Api.Dataset>>} */
  const {value: earlier} = useGet('/v1/datasets');

  /** @param {File} chosen @param {Tree} [given] */
  async function upload(chosen, given) {
    setFile(chosen);
    setOptions(given);
    setError(undefined);
    setBusy(true);
    await post(address('/v1/datasets', {...given, name: chosen.name}), chosen).then(
      (dataset) => choose(dataset.id),
      setError,
    );
    setBusy(false);
  }
  const schema = optionsSchema(contract);
  const faults =
    error instanceof ApiError
      ? error.faults.filter(({pointer}) => Object.hasOwn(schema.properties, pointer.slice(1)))
      : [];
  const form = {
    faults,
    set: (/** @type {string[]} */ path, /** @type {unknown} */ value) => setOptions(withValue(options, path, value)),
  };
  return card(
    'Data',
    h(
      DropZone,
      {take: upload},
      el(
        'strong',
        busy ? 'Reading…' : id ? 'Drop another file here, or choose one' : 'Drop a data file here, or choose one',
      ),
      !id &&
        el(
          'span.note',
          'Traveltimes, dispersion curves, soundings or shot gathers: CSV, Excel, SEG-Y and other usual formats',
        ),
    ),
    !id &&
      earlier &&
      earlier.items.length > 0 &&
      h(Choice, {
        label: 'Or an earlier upload',
        value: '',
        choose,
        options: [['', '–'], ...earlier.items.map((one) => [one.id, `${nameOf(one)} · ${moment(one.createdAt)}`])],
      }),
    !(error instanceof ApiError && faults.length === error.faults.length) && h(Failure, {error}),
    file &&
      el(
        'details',
        {open: Boolean(error)},
        el('summary', `Read ${file.name} another way`),
        el(
          'div.stack',
          h(Members, {form, path: [], schema, value: options}),
          el('div.row', h(Action, {run: () => upload(file, options)}, 'Read it again')),
        ),
      ),
    id && h(Reading, {key: id, id, problem}),
  );
}
