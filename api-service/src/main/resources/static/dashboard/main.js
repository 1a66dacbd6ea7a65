import {Compare} from './compare/Compare.js';
import {PosteriorList} from './compare/PosteriorList.js';
import {NewJob} from './editor/NewJob.js';
import {ExamplesView} from './jobs/Examples.js';
import {JobList} from './jobs/JobList.js';
import {JobView} from './jobs/JobView.js';
import {Dialogs} from './page/dialogs.js';
import {el, h, render, useEffect, useErrorBoundary, useRef} from './page/elements.js';
import {followLinks, location} from './page/router.js';
import {useSignal} from './page/signals.js';
import {isDark, toggleTheme} from './page/theme.js';
import {Failure, Heading} from './page/widgets.js';
import {Result} from './result/Result.js';

const SECTIONS = [
  ['Jobs', '/', 'jobs'],
  ['Posteriors', '/posteriors', 'posteriors'],
  ['Compare', '/compare', 'compare'],
  ['Examples', '/examples', 'examples'],
];

/** @param {{section: string, id?: string, tab?: string}} props */
function View({section, id, tab}) {
  const [error] = useErrorBoundary((cause) => console.error(cause));
  if (error) return h(Failure, {error});
  if (section === 'jobs') return id ? h(JobView, {id}) : h(JobList, null);
  if (section === 'posteriors') return id ? h(Result, {id, tab}) : h(PosteriorList, null);
  if (section === 'new') return h(NewJob, null);
  if (section === 'compare') return h(Compare, null);
  if (section === 'examples') return h(ExamplesView, null);
  return h(Heading, {title: 'There is no such view'});
}

/** @param {{section: string}} props */
function Masthead({section}) {
  const dark = useSignal(isDark);
  return el(
    'header.masthead',
    el('a.brand', {href: '/'}, el('img', {src: '/dashboard/icon.svg', alt: '', width: 26, height: 26}), 'Posterra'),
    el(
      'nav',
      {'aria-label': 'Sections'},
      SECTIONS.map(([name, href, key]) => el('a', {href, 'aria-current': key === section ? 'page' : null}, name)),
      el('a', {href: '/docs', target: '_blank'}, 'API'),
    ),
    el('button.quiet', {onClick: toggleTheme, 'aria-label': `Use the ${dark ? 'light' : 'dark'} theme`}, '◐'),
    el('a.button.primary', {href: '/new'}, 'New job'),
  );
}

function App() {
  const [section = 'jobs', id, tab] = useSignal(location).pathname.split('/').filter(Boolean);
  const key = `${section}/${id}`;
  const main = useRef(/** @type {HTMLElement | null} */ (null));
  const first = useRef(key);
  useEffect(() => {
    // The link that was followed is gone, so the keyboard would otherwise start from nowhere.
    if (first.current !== key) main.current?.focus({preventScroll: true});
    first.current = key;
  }, [key]);
  return [
    el('button.skip', {onClick: () => main.current?.focus()}, 'Skip to the content'),
    h(Masthead, {section}),
    el('main', {ref: main, tabIndex: -1}, h(View, {key, section, id, tab})),
    h(Dialogs, null),
  ];
}

followLinks();
// A file that misses the drop zone would replace the page.
for (const type of ['dragover', 'drop']) addEventListener(type, (event) => event.preventDefault());
render(h(App, null), /** @type {HTMLElement} */ (document.getElementById('app')));
