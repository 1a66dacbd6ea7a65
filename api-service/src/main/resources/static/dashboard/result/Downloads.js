import {download} from '../api/client.js';
import {el, h} from '../page/elements.js';
import {nameOf, words} from '../page/format.js';
import {Action, card} from '../page/widgets.js';
import {mainFields, shapeOf} from '../plots/grids.js';

const MOST_SAMPLES = 1000;
const MOST_VALUES = 1 << 24;

/** @param {import('./Result.js').Subject} subject */
export function Downloads({posterior, field, api}) {
  const stem =
    nameOf(posterior)
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 60)
      .toLowerCase() || 'posterior';
  /** @param {string} label @param {string} note @param {string} path @param {string} ending */
  const offer = (label, note, path, ending) =>
    el('li', h(Action, {run: () => download(path, stem + ending)}, label), el('span.note', note));
  const {fields} = posterior;
  const withGeometry = [...mainFields(fields), ...('thickness' in fields ? ['thickness'] : [])];
  const size = fields[field].axes.reduce((product, axis) => product * axis.count, 1);
  const count = Math.max(1, Math.min(MOST_SAMPLES, Math.floor(MOST_VALUES / size)));
  return el(
    'div.columns.top',
    card(
      'The posterior',
      el(
        'ul.downloads',
        offer(
          'NetCDF',
          'Maps, samples and data, for xarray, ArviZ, GMT and QGIS',
          api('export', {format: 'netcdf'}),
          '.nc',
        ),
        offer('Statistics as CSV', 'A row for each node', api('export', {format: 'csv'}), '.csv'),
        offer(
          'Data as CSV',
          'A row for each datum, with its predictions',
          api('export', {format: 'csv', table: 'data'}),
          '-data.csv',
        ),
        shapeOf(fields, field) === 'grid' &&
          offer('VTK', 'For ParaView and VisIt', api('export', {format: 'vtk', field}), '.vtk'),
        offer('Posterra file', 'All of it, to import elsewhere', api('export', {format: 'posterra'}), '.posterra'),
        withGeometry.map((name) =>
          offer(
            `${words(name)} samples`,
            `${count} of them, as a NumPy array`,
            api('samples', {field: name, count, format: 'npy'}),
            `-${name}.npy`,
          ),
        ),
      ),
    ),
    card(
      'Figures',
      el(
        'ul.downloads',
        posterior.figures.map((name) => offer(`${name}.png`, '', api(`figures/${name}.png`), `-${name}.png`)),
      ),
      el('p.note', 'Any plot of these pages can be saved as SVG, with the camera that appears at its corner.'),
    ),
  );
}
