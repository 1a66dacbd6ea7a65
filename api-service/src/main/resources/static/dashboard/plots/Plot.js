import {el, h, useEffect, useRef, useState} from '../page/elements.js';
import {useSignal} from '../page/signals.js';
import {isDark} from '../page/theme.js';
import {Failure} from '../page/widgets.js';
import {themed} from './colours.js';

/**
 * @typedef {object} Figure
 * @property {Tree[]} traces
 * @property {Tree} layout
 * @property {number} [aspect] width over height, of a map
 * @property {number} [height] in pixels; of a map, the most
 */

/** @type {Promise<typeof import('plotly.js')> | undefined} */
let library;

/** It is large, so only a view with a plot waits for it. */
function plotly() {
  library ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement('script'), {src: '/webjars/plotly.js-dist/plotly.js'});
    script.onload = () => resolve(Reflect.get(window, 'Plotly'));
    script.onerror = () => {
      library = undefined;
      reject(new Error('The plotting library could not be loaded.'));
    };
    document.head.append(script);
  });
  return library;
}

/** @param {string} text Plotly reads tags in labels, links among them. */
export function literal(text) {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('%{', '%\u200b{');
}

/** @param {Figure} figure @param {number} room the width that there is */
function measure({aspect, height, traces, layout}, room) {
  const hasBar = traces.some((trace) => trace.colorbar);
  const margin = {l: 58, r: hasBar ? 82 : 14, t: layout.showlegend ? 42 : 8, b: 44, autoexpand: !aspect};
  if (!aspect) return {width: room, height: height ?? 290, margin};
  const [sides, ends] = [margin.l + margin.r, margin.t + margin.b];
  const tallest = (height ?? 400) * (aspect < 0.8 ? 1.35 : 1);
  const across = Math.max(60, Math.min(room - sides, tallest * aspect));
  return {width: across + sides, height: Math.max(90, across / aspect) + ends, margin};
}

/** @param {Figure} figure @param {number} room */
function dress(figure, room) {
  const [text, muted, line, surface] = [themed('text'), themed('muted'), themed('line'), themed('surface')];
  const axis = {
    gridcolor: line,
    linecolor: muted,
    tickcolor: muted,
    showline: true,
    zeroline: false,
    ticks: 'outside',
    ticklen: 3,
    exponentformat: 'power',
    title: {standoff: 8},
  };
  const colorbar = {
    thickness: 11,
    outlinewidth: 0,
    x: 1,
    xpad: 12,
    ypad: 0,
    exponentformat: 'power',
    title: {side: 'right', font: {size: 12}},
  };
  return {
    ...measure(figure, room),
    showlegend: false,
    template: {
      data: {heatmap: [{colorbar}], scatter: [{marker: {colorbar}}]},
      layout: {
        font: {family: getComputedStyle(document.body).fontFamily, size: 11, color: text},
        paper_bgcolor: surface,
        plot_bgcolor: surface,
        hovermode: 'closest',
        hoverlabel: {bgcolor: surface, bordercolor: muted, font: {color: text}},
        legend: {orientation: 'h', x: 0, y: 1, yanchor: 'bottom', bgcolor: 'rgba(0,0,0,0)'},
        modebar: {bgcolor: surface, color: muted, activecolor: text},
        xaxis: axis,
        yaxis: axis,
      },
    },
    ...figure.layout,
  };
}

/** @type {Partial<import('plotly.js').Config>} */
const CONFIG = {
  displaylogo: false,
  showTips: false,
  modeBarButtons: [['toImage', 'resetScale2d']],
  toImageButtonOptions: {format: 'svg', filename: 'posterra'},
};

/**
 * @typedef {object} Listeners
 * @property {(x: number, y: number) => void} [onPick]
 * @property {(shape: Tree) => void} [onDraw]
 */

/** @param {{title: string, note?: string, figure: () => Figure} & Listeners} props `figure` reads the theme's colours */
export function Plot({title, note, figure, onPick, onDraw}) {
  const dark = useSignal(isDark);
  const frame = useRef(/** @type {HTMLElement | null} */ (null));
  const listeners = useRef(/** @type {Listeners} */ ({}));
  const listening = useRef(false);
  const [room, setRoom] = useState(0);
  const [error, setError] = useState(/** @type {Error | undefined} */ (undefined));
  listeners.current = {onPick, onDraw};

  useEffect(() => {
    const outer = /** @type {HTMLElement} */ (frame.current);
    const canvas = /** @type {HTMLElement} */ (outer.firstElementChild);
    const observer = new ResizeObserver(() => setRoom(outer.clientWidth));
    observer.observe(outer);
    return () => {
      observer.disconnect();
      library?.then((loaded) => setTimeout(() => loaded.purge(canvas), 1000));
    };
  }, []);

  // As text, it shows whether anything has changed, and gives Plotly a copy of its own to write to.
  const content = JSON.stringify(figure());
  useEffect(() => {
    if (!room) return undefined;
    const canvas = /** @type {HTMLElement} */ (frame.current?.firstElementChild);
    let wanted = true;
    (async () => {
      const {react} = await plotly();
      if (!wanted) return;
      const copy = JSON.parse(content);
      const drawn = await react(canvas, copy.traces, /** @type {Tree} */ (dress(copy, room)), CONFIG);
      if (!listening.current) {
        listening.current = true;
        drawn.on('plotly_click', ({points: [point]}) => listeners.current.onPick?.(Number(point.x), Number(point.y)));
        drawn.on(
          'plotly_relayout',
          ({shapes}) => shapes?.length && listeners.current.onDraw?.(shapes[shapes.length - 1]),
        );
      }
      setError(undefined);
    })().catch(setError);
    return () => {
      wanted = false;
    };
  }, [content, room, dark]);

  return el(
    'figure',
    {'aria-label': title},
    el('figcaption', el('strong', title), note && el('span.note', note)),
    h(Failure, {error}),
    el('div.plot', {ref: frame}, el('div')),
  );
}
