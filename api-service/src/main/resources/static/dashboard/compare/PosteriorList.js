import {get, post, remove, route} from '../api/client.js';
import {useLoaded} from '../api/hooks.js';
import {confirmDeletion} from '../page/dialogs.js';
import {el, h, useState} from '../page/elements.js';
import {moment, nameOf, number, words} from '../page/format.js';
import {address, navigate} from '../page/router.js';
import {Action, DropZone, Failure, Heading, pending, table} from '../page/widgets.js';

/** @param {number} [edition] changes to load again @returns {import('../api/hooks.js').Loaded<Api.Page<Api.Listed>>} */
export function usePosteriors(edition = 0) {
  return useLoaded(String(edition), (signal) => get('/v1/posteriors?limit=1000', signal));
}

export function PosteriorList() {
  const [edition, setEdition] = useState(0);
  const [chosen, setChosen] = useState(/** @type {string[]} */ ([]));
  const [importing, setImporting] = useState(/** @type {{busy?: boolean, error?: Error}} */ ({}));
  const {value: page, error} = usePosteriors(edition);

  /** @param {File} file */
  function take(file) {
    setImporting({busy: true});
    post('/v1/posteriors', file).then(
      ({id}) => navigate(`/posteriors/${id}`),
      (failure) => setImporting({error: failure}),
    );
  }
  /** @param {Api.Listed} posterior */
  function row(posterior) {
    const {id, jobId, method, partial, parameterCount, createdAt} = posterior;
    const others = chosen.filter((other) => other !== id);
    const onChange = () => setChosen(chosen.includes(id) ? others : [...others, id]);
    async function erase() {
      if (await confirmDeletion(nameOf(posterior), 'Its answers go with it.')) {
        await remove(route('posteriors', id));
        setChosen(others);
        setEdition(edition + 1);
      }
    }
    return el(
      'tr',
      {key: id},
      el(
        'td.tick',
        el('input', {
          type: 'checkbox',
          'aria-label': `Compare ${nameOf(posterior)}`,
          checked: chosen.includes(id),
          onChange,
        }),
      ),
      el(
        'td.name',
        el('a', {href: `/posteriors/${id}`}, nameOf(posterior)),
        el(
          'div.note',
          [createdAt && moment(createdAt), partial && 'cancelled', !jobId && 'imported'].filter(Boolean).join(' · '),
        ),
      ),
      el('td', words(method)),
      el('td', number(parameterCount)),
      el(
        'td',
        el(
          'div.row.end',
          jobId
            ? el('a.button.quiet', {href: `/jobs/${jobId}`}, 'Its job')
            : h(Action, {look: 'quiet', run: erase}, 'Delete'),
        ),
      ),
    );
  }
  const unseen = (/** @type {string} */ text) => el('span.unseen', text);
  return [
    h(
      Heading,
      {title: 'Posteriors', note: 'Tick two or more to compare them.'},
      el(
        'button',
        {disabled: chosen.length < 2, onClick: () => navigate(address('/compare', {ids: chosen.join()}))},
        'Compare these',
      ),
    ),
    page
      ? el(
          'section.card.list',
          page.items.length
            ? table(
                'Posteriors',
                [unseen('Compare'), 'Posterior', 'Method', 'Parameters', unseen('Actions')],
                page.items.map(row),
              )
            : el('p.note', 'There are none yet. Each job ends with one.'),
          page.next && el('p.note', `These are the newest ${number(page.items.length)}.`),
        )
      : pending(error),
    h(
      DropZone,
      {take},
      el('strong', importing.busy ? 'Importing…' : 'Drop a Posterra file here to import it, or choose one'),
    ),
    h(Failure, {error: importing.error}),
  ];
}
