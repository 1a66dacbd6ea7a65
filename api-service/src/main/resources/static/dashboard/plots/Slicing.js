import {control, el, h, useState} from '../page/elements.js';
import {number, titled, words} from '../page/format.js';
import {setQuery, useQuery} from '../page/router.js';
import {Choice, Slider} from '../page/widgets.js';
import {coordinate, mainFields, planeOf, readPoint, rounded, snap, writePoint} from './grids.js';
import {aspectOf} from './maps.js';

/** @typedef {import('./grids.js').Plane} Plane */

/** @param {Record<string, Api.Field>} fields the one that the address names, and a control if there are others */
export function useField(fields) {
  const names = mainFields(fields);
  const named = useQuery().get('field') ?? '';
  const field = names.includes(named) ? named : names[0];
  const options = names.map((name) => [name, words(name)]);
  return {
    field,
    chooser:
      names.length > 1 && h(Choice, {label: 'Field', value: field, options, choose: (name) => setQuery({field: name})}),
  };
}

/** @param {Api.Axis[]} axes @param {Tree} problem the address's point, and in 3-D the slice through it with its controls */
export function usePlane(axes, problem) {
  const query = useQuery();
  const point = snap(axes, readPoint(query.get('at')));
  const plane = planeOf(axes, problem, query.get('cut'), point);
  const move = (/** @type {Api.Point} */ to) => setQuery({at: writePoint(snap(axes, {...point, ...to}))});
  const {cut} = plane;
  const slicer = cut && [
    h(Choice, {
      label: 'Slice',
      value: cut.axis.name,
      options: axes.map(({name}) => [name, name === 'z' ? 'At a depth' : `At constant ${words(name).toLowerCase()}`]),
      choose: (name) => setQuery({cut: name}),
    }),
    h(Slider, {
      label: 'Position of the slice',
      count: cut.axis.count,
      index: cut.index,
      text: `${cut.axis.name} = ${number(point[cut.axis.name], 7)} ${cut.axis.unit}`,
      move: (index) => move({[cut.axis.name]: coordinate(cut.axis, index)}),
    }),
  ];
  return {plane, point, move, slicer};
}

/** @param {Plane} plane @param {...Children} maps side by side, unless they are long */
export function mapRow(plane, ...maps) {
  return el(aspectOf(plane) > 3 ? 'div.stack' : 'div.columns', ...maps);
}

/** @param {Api.Axis[]} axes @param {Api.Point} point @param {(to: Api.Point) => void} move the keyboard's way to pick a point */
export function coordinateBoxes(axes, point, move) {
  return axes.map((axis) => {
    /** @param {Event} event */
    function onChange(event) {
      const typed = control(event).valueAsNumber;
      if (Number.isFinite(typed)) move({...point, [axis.name]: typed});
    }
    const [value, step] = [rounded(axis, point[axis.name], 3), rounded(axis, axis.step, 3)];
    // The arrows count from the least value, so that must be a whole number of rounded steps away.
    const limits = {min: rounded(axis, value - axis.count * step, 3), step};
    return h(NumberBox, {label: titled(axis.name, axis.unit), value, limits, onChange});
  });
}

/** @param {{label: string, value: number, limits: Tree, onChange: (event: Event) => void}} props */
function NumberBox({label, value, limits, onChange}) {
  // What is being typed outlives a redraw.
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  const onInput = (/** @type {Event} */ event) => setTyped(control(event).value);
  /** @param {Event} event */
  function commit(event) {
    onChange(event);
    setTyped(null);
  }
  return el(
    'label.inline',
    label,
    el('input', {type: 'number', ...limits, value: typed ?? value, onInput, onChange: commit}),
  );
}
