import {post, route} from '../api/client.js';
import {useGet} from '../api/hooks.js';
import {el, h} from '../page/elements.js';
import {words} from '../page/format.js';
import {navigate} from '../page/router.js';
import {Action, Heading, pending} from '../page/widgets.js';

/** @param {Api.Example} example */
function offer({id, name, description, problemType}) {
  const run = async () => navigate(`/jobs/${(await post(`${route('examples', id)}/jobs`)).id}`);
  return el(
    'section.card.example',
    el('span.kicker', words(problemType)),
    el('h2', name),
    el('p.note', description),
    el('div.row', h(Action, {run, label: `Run ${name}`}, 'Run this example')),
  );
}

export function Examples() {
  /** @type {import('../api/hooks.js').Loaded<Api.Page<Api.Example>>} */
  const {value, error} = useGet('/v1/examples');
  return value ? el('div.gallery', value.items.map(offer)) : pending(error);
}

export function ExamplesView() {
  return [h(Heading, {title: 'Examples', note: 'Each comes with its data, and runs as it is.'}), h(Examples, null)];
}
