import {el, h, useState} from '../page/elements.js';
import {Choice, pending} from '../page/widgets.js';
import {extent, rounded} from '../plots/grids.js';
import {fieldMap, meanStyle} from '../plots/maps.js';
import {Plot} from '../plots/Plot.js';
import {useSlice} from '../result/Maps.js';

/** @typedef {import('../plots/grids.js').Plane} Plane */

const PEN = {color: '#ff4fa3', width: 2};
const MOST_CORNERS = 60;

/** @param {Plane} plane @param {Tree} shape as Plotly reports it @returns {Tree} the members of a region that it sets */
export function regionDrawn({across, up}, shape) {
  if (shape.type === 'rect') {
    const span = (/** @type {Api.Axis} */ axis, /** @type {number[]} */ ends) =>
      ends.map((end) => rounded(axis, end)).sort((a, b) => a - b);
    return {
      [across.name]: span(across, [shape.x0, shape.x1]),
      [up.name]: span(up, [shape.y0, shape.y1]),
      polygon: undefined,
    };
  }
  const all = String(shape.path)
    .slice(1)
    .replace('Z', '')
    .split('L')
    .map((corner) => corner.split(',').map(Number));
  const corners = all.filter((_, k) => k % Math.ceil(all.length / MOST_CORNERS) === 0);
  const polygon = {
    [across.name]: corners.map(([x]) => rounded(across, x)),
    [up.name]: corners.map(([, y]) => rounded(up, y)),
  };
  return {[across.name]: undefined, [up.name]: undefined, polygon};
}

/** @param {Plane} plane @param {Tree} [region] as Plotly's shapes */
export function outline({across, up}, region = {}) {
  const isList = (/** @type {unknown} */ list) => Array.isArray(list) && list.length > 1 && list.every(Number.isFinite);
  const [[x0, x1], [y0, y1]] = [across, up].map((axis) =>
    isList(region[axis.name]) ? region[axis.name] : extent(axis),
  );
  const [xs, ys] = /** @type {number[][]} */ ([region.polygon?.[across.name], region.polygon?.[up.name]]);
  return [
    (isList(region[across.name]) || isList(region[up.name])) && {type: 'rect', x0, x1, y0, y1, line: PEN},
    isList(xs) &&
      isList(ys) &&
      xs.length === ys.length && {type: 'path', path: `M${xs.map((x, k) => `${x},${ys[k]}`).join('L')}Z`, line: PEN},
  ].filter(Boolean);
}

/**
 * The mean, to draw a question's region on or to pick its point from.
 *
 * @param {{subject: import('../result/Result.js').Subject, plane: Plane, slicer: Children, question: Tree,
 *     takesRegion: boolean, set: (path: string[], value: unknown) => void}} props
 */
export function RegionMap({subject, plane, slicer, question, takesRegion, set}) {
  const [tool, setTool] = useState('drawrect');
  const {value: slice, error} = useSlice(subject, plane);
  if (!slice) return pending(error);
  const shown = slice.plane;
  const figure = () => {
    const marked = question.at && shown.up.name in question.at ? question.at : undefined;
    const map = fieldMap(shown, {
      ...meanStyle(subject.field, slice.unit, slice.mean),
      setting: subject.setting,
      marked,
      height: 360,
    });
    const x = question.at?.[shown.across.name];
    const well =
      !marked && Number.isFinite(x) ? [{type: 'line', x0: x, x1: x, yref: 'paper', y0: 0, y1: 1, line: PEN}] : [];
    const drawing = takesRegion
      ? {dragmode: tool, newshape: {line: PEN}, shapes: outline(shown, question.region)}
      : {shapes: well};
    return {...map, layout: {...map.layout, uirevision: undefined, ...drawing}};
  };
  const onDraw = (/** @type {Tree} */ shape) =>
    set(['region'], JSON.parse(JSON.stringify({...question.region, ...regionDrawn(shown, shape)})));
  /** @param {number} x @param {number} y */
  function onPick(x, y) {
    const picked = Object.entries({[shown.across.name]: x, [shown.up.name]: y}).filter(
      ([name]) => name !== shown.axes[0].name,
    );
    if (!takesRegion)
      set(['at'], {
        ...question.at,
        ...Object.fromEntries(picked.map(([name, value]) => [name, Number(value.toPrecision(10))])),
      });
  }
  return el(
    'div.stack',
    el(
      'div.toolbar',
      takesRegion &&
        h(Choice, {
          label: 'Draw',
          value: tool,
          options: [
            ['drawrect', 'A box'],
            ['drawclosedpath', 'Freehand'],
          ],
          choose: setTool,
        }),
      question.region && el('button.quiet', {onClick: () => set(['region'], undefined)}, 'Clear the region'),
      slicer,
    ),
    h(Plot, {
      title: 'Mean',
      note: takesRegion ? 'Drag to draw the region, or type its limits' : 'Click to choose the place',
      figure,
      onDraw,
      onPick,
    }),
  );
}
