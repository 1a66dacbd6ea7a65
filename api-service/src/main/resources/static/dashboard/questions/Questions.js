import {ApiError, get, isOutage, post, remove} from '../api/client.js';
import {useContract} from '../api/contract.js';
import {useGet, useLoaded} from '../api/hooks.js';
import {Members} from '../forms/Members.js';
import {withValue} from '../forms/values.js';
import {el, h, useEffect, useRef, useState} from '../page/elements.js';
import {number, plusMinus, words} from '../page/format.js';
import {address, setQuery, useQuery} from '../page/router.js';
import {Action, card, Choice, Failure, pending, table} from '../page/widgets.js';
import {density} from '../plots/charts.js';
import {shapeOf} from '../plots/grids.js';
import {Plot} from '../plots/Plot.js';
import {usePlane} from '../plots/Slicing.js';
import {Answer, titleOf} from './Answer.js';
import {KINDS, questionOf, schemaOf, typesFor} from './kinds.js';
import {RegionMap} from './RegionMap.js';

/** @typedef {import('../result/Result.js').Subject} Subject */

/** @param {Subject} subject */
function Profile({api, field}) {
  /** @type {import('../api/hooks.js').Loaded<Api.Marginals>} */
  const {value, error} = useGet(api('marginals', {field, bins: 120}));
  return value
    ? h(Plot, {title: `${words(field)} against depth`, figure: () => ({...density(value, true), height: 360})})
    : pending(error);
}

/** @param {{api: Subject['api'], current: string | null}} props */
function Earlier({api, current}) {
  const [edition, setEdition] = useState(0);
  /** @type {import('../api/hooks.js').Loaded<Api.Page<Api.Interrogation>>} */
  const {value} = useLoaded(`${current} ${edition}`, (signal) => get(api('interrogations', {limit: 1000}), signal));
  /** @param {string} id */
  async function erase(id) {
    await remove(api(`interrogations/${id}`));
    if (id === current) setQuery({answer: null});
    setEdition(edition + 1);
  }
  const rows = value?.items.map((item) => [
    el(
      'button.link',
      {'aria-pressed': item.id === current, onClick: () => setQuery({answer: item.id, field: item.question.field})},
      titleOf(item),
    ),
    number(item.threshold, 5),
    `${plusMinus(item.answer, item.std)} ${item.unit}`,
    el('div.row.end', h(Action, {look: 'quiet', run: () => erase(item.id)}, 'Delete')),
  ]);
  return (
    rows &&
    rows.length > 0 &&
    card('All answers', table('Answers', ['Question', 'Threshold', 'Answer', el('span.unseen', 'Actions')], rows))
  );
}

/** @param {Api.Posterior} posterior */
function furtherWork({id, jobId, hasDensity}) {
  return card(
    'What if the prior were different?',
    el(
      'p.note',
      hasDensity
        ? 'Put another prior into this posterior, with no new simulation, and ask again.'
        : 'This posterior is a set of samples, with no density to put another prior into. A new job can start from it.',
    ),
    el(
      'div.row',
      hasDensity && el('a.button', {href: address('/new', {replace: id})}, 'Replace the prior'),
      jobId && el('a.button', {href: address('/new', {job: jobId, start: id})}, 'Start a new job from here'),
    ),
  );
}

/** @param {{subject: Subject, slicing?: ReturnType<typeof usePlane>}} props */
function Asking({subject, slicing}) {
  const {posterior, setting, field, api, chooser} = subject;
  const types = typesFor(subject);
  const [question, setQuestion] = useState(/** @type {Tree} */ (questionOf(subject, types[0], {})));
  const [faults, setFaults] = useState(/** @type {Api.Fault[]} */ ([]));
  const {value: contract, error: contractError} = useContract();
  const answerId = useQuery().get('answer');
  /** @type {import('../api/hooks.js').Loaded<Api.Interrogation>} */
  const {value: answer, error} = useGet(answerId && api(`interrogations/${encodeURIComponent(answerId)}`));
  const answerFrame = useRef(/** @type {HTMLElement | null} */ (null));
  useEffect(() => {
    if (!answer) return;
    if (types.includes(answer.type)) setQuestion({...answer.question, field});
    answerFrame.current?.scrollIntoView({block: 'nearest'});
  }, [answer]);
  if (!contract) return pending(contractError);

  const schema = schemaOf(subject, contract.components.schemas.Question, question.type);
  const only = Object.keys(schema.properties);
  const {unit, axes} = posterior.fields[field];
  /** @type {import('../forms/Members.js').Form} */
  const form = {
    faults,
    set: (path, value) => setQuestion(withValue(question, path, value)),
    unitOf: (path) =>
      ({threshold: unit, depths: setting.problem.lengthUnit, rock: 'GPa, g/cm³'})[path.join()] ??
      (path.length === 2 ? axes.find(({name}) => name === path[1])?.unit : undefined),
  };
  async function askIt() {
    setFaults([]);
    try {
      setQuery({answer: (await post(api('interrogations'), question)).id});
    } catch (failure) {
      const isAtFields =
        failure instanceof ApiError &&
        !isOutage(failure) &&
        failure.faults.every(({pointer}) => only.includes(pointer.split('/')[1]));
      if (!isAtFields) throw failure;
      setFaults(failure.faults);
    }
  }
  /** @param {string} type */
  function choose(type) {
    setFaults([]);
    setQuestion(questionOf(subject, type, question));
  }
  return [
    el(
      'section.card',
      {'aria-label': 'Question'},
      el(
        'div.columns.top',
        el(
          'div.stack',
          el(
            'div.toolbar',
            h(Choice, {
              label: 'Question',
              value: question.type,
              options: types.map((type) => [type, KINDS[type].label]),
              choose,
            }),
            chooser,
          ),
          only.includes('connectivity') &&
            el(
              'p.note',
              'In each sample, the body is the largest connected part of the region on this side of the threshold.',
            ),
          only.includes('rock') &&
            el(
              'p.note',
              'The rock begins as a loose sand full of brine: put in your own. An uncertain value is written {mean: 0.3, std: 0.02}.',
            ),
          h(Members, {form, path: [], schema, value: question, only}),
          el('div.row', h(Action, {look: 'primary', run: askIt}, 'Ask')),
        ),
        slicing &&
          h(RegionMap, {
            subject,
            plane: slicing.plane,
            slicer: slicing.slicer,
            question,
            takesRegion: only.includes('region'),
            set: form.set,
          }),
        shapeOf(posterior.fields, field) === 'layers' && h(Profile, subject),
      ),
    ),
    h(Failure, {error}),
    answerId && answer && el('div', {ref: answerFrame}, h(Answer, {answer, setting, plane: slicing?.plane})),
    h(Earlier, {api, current: answerId}),
    furtherWork(posterior),
  ];
}

/** @param {Subject} subject */
function OnGrid(subject) {
  return h(Asking, {subject, slicing: usePlane(subject.posterior.fields[subject.field].axes, subject.setting.problem)});
}

/** @param {Subject} subject */
export function Questions(subject) {
  return shapeOf(subject.posterior.fields, subject.field) === 'grid' ? h(OnGrid, subject) : h(Asking, {subject});
}
