import {useContract} from '../api/contract.js';
import {useLoaded} from '../api/hooks.js';
import {el, h} from '../page/elements.js';
import {address, navigate, useQuery} from '../page/router.js';
import {Heading, pending} from '../page/widgets.js';
import {DataCard} from './DataCard.js';
import {draftOf} from './drafts.js';
import {Editor} from './Editor.js';

export function NewJob() {
  const query = useQuery();
  const origin = Object.fromEntries(['dataset', 'job', 'replace', 'start'].map((name) => [name, query.get(name)]));
  const isBlank = !Object.values(origin).some(Boolean);
  const key = address(String(isBlank && query.has('as')), origin);
  const {value: contract, error: contractError} = useContract();
  const {value, error, stale} = useLoaded(key, () => draftOf(query));
  const draft = stale ? undefined : value;
  const title = origin.replace
    ? 'Replace the prior'
    : origin.start
      ? 'Start from a posterior'
      : origin.job
        ? 'Run again with changes'
        : 'New job';
  if (!contract) return [h(Heading, {title}), pending(contractError)];

  const editor = draft ? h(Editor, {key, contract, draft}) : draft === undefined && pending(error);
  const data = draft?.spec.data;
  const id = origin.dataset ?? data?.dataset ?? data?.traces?.dataset;
  const choose = (/** @type {string} */ dataset) =>
    navigate(address('/new', {...origin, dataset, as: query.get('as')}));
  const isAlone = Boolean(origin.replace) || draft === null;
  return [
    h(Heading, {
      title,
      note:
        draft === null && 'Begin with your data. A problem, a prior and a method are then proposed for you to adjust.',
    }),
    el(
      isAlone ? 'div.stack.narrow' : 'div.columns.top',
      !origin.replace && h(DataCard, {contract, id, problem: draft?.spec.problem, choose}),
      editor,
      draft === null &&
        el(
          'p.note',
          'Or ',
          el('a', {href: '/new?as=yaml'}, 'write a spec'),
          ', or ',
          el('a', {href: '/examples'}, 'run an example'),
          '.',
        ),
    ),
  ];
}
