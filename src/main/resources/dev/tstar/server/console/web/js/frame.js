// The header and the banners, which every view has.
import { Refusal } from './api.js';
import { changed, liftKillSwitch, signIn, signOut, throwKillSwitch } from './actions.js';
import { ask, field } from './dialog.js';
import { h, show } from './dom.js';
import { whole, words } from './format.js';
import { HOLDS, action, tag } from './parts.js';
import { setZone, zone, zonedClock } from './times.js';
import { showHeld } from './views/orders.js';

export const ROLES = { oms: 'OMS', dropcopy: 'Drop copy', venue: 'Venue', marketdata: 'Feed' };

/** `status` is the last that was heard, if any; `lost` says why there is no newer one. */
export function showFrame(pages, page, status, lost) {
  const unseen = status?.counts.unacknowledged ?? 0;
  const link = name => h('a', { href: `#/${name}`, 'aria-current': name === page && 'page' },
    words(name), name === 'alerts' && unseen > 0 && h('span', { class: 'count' }, unseen));

  document.title = `${unseen > 0 ? `(${unseen}) ` : ''}${lost ? 'Disconnected' : words(page)} · tstar`;
  document.body.classList.toggle('stale', Boolean(lost && status));
  show(document.getElementById('top'),
    h('a', { class: 'brand', href: '#/orders', title: status?.name }, 'T', h('span', null, '*')),
    h('nav', null, pages.map(link)),
    h('div', { class: 'lights row loose' }, status && lights(status)),
    h('div', { class: 'controls row' }, status && controls(status)));
  show(document.getElementById('banners'), lost ? lostBanner(status, lost) : status && banners(status));
}

function lights({ role, ready, sessions, time }) {
  const light = ([sessionRole, title]) => {
    const all = sessions.filter(session => session.role === sessionRole);
    const up = all.filter(session => session.loggedOn).length;
    const tone = up === all.length ? 'good' : sessionRole === 'venue' || sessionRole === 'marketdata' ? 'bad' : 'dim';
    return all.length > 0 && h('a', { class: `light ${tone}`, href: '#/health' }, `${title} ${up}/${all.length}`);
  };
  return [tag(words(role), ready ? 'good' : 'warn'), Object.entries(ROLES).map(light),
    h('button', { class: 'quiet', title: 'Choose the time zone', name: 'clock', onclick: chooseZone }, zonedClock(time))];
}

function chooseZone() {
  const zones = new Set(['UTC', Intl.DateTimeFormat().resolvedOptions().timeZone, ...Intl.supportedValuesOf('timeZone')]);
  return ask({
    title: 'Time zone',
    text: `Times are shown in ${zone()}. This browser remembers your choice; exports stay in UTC.`,
    fields: [
      field('Zone', h('input', { name: 'zone', list: 'zones', required: true, autocomplete: 'off', placeholder: 'America/Chicago' })),
      h('datalist', { id: 'zones' }, [...zones].map(value => h('option', { value }))),
    ],
    confirm: 'Use it',
    submit: values => {
      try {
        setZone(values.zone.trim());
      } catch {
        throw new Refusal(400, 'That is not a time zone. Choose one from the list.');
      }
      changed();
    },
  });
}

function controls(status) {
  const { operator, operatorRole } = status;
  return [
    operator && h('span', { class: 'dim name' }, operator, ' ', tag(words(operatorRole), 'dim')),
    h('button', { onclick: operator ? signOut : signIn }, operator ? 'Sign out' : 'Sign in'),
    action('Kill switch', 'control-risk', () => throwKillSwitch(status), { kind: 'primary danger' }),
  ];
}

const banner = (kind, title, text, action) => h('div', { class: `banner ${kind}` }, h('span', null, h('strong', null, title), ' ', text), action);

function lostBanner(status, why) {
  const age = status ? ` What you see is from ${zonedClock(status.time)}; orders may still be trading.` : '';
  return banner('alarm', 'Disconnected.', `${why}${age} Trying again every second.`);
}

function banners({ role, ready, reasons, killSwitches, counts }) {
  const killed = thrown => banner('alarm', `Kill switch on ${thrown.scope}.`,
    `Thrown by ${thrown.by} at ${zonedClock(thrown.time)}${thrown.reason ? `: ${thrown.reason}` : '.'}`,
    action('Lift', 'control-risk', () => liftKillSwitch(thrown)));
  const stuck = hold => role === 'active' && counts[hold] > 0 && banner('alarm',
    `${whole(counts[hold])} ${counts[hold] === 1 ? 'order is' : 'orders are'} ${hold}.`, HOLDS[hold].why,
    h('button', { onclick: showHeld }, 'Show'));
  const title = role === 'active' ? 'Not ready:' : 'This server is not trading, and its orders are not current:';
  return [killSwitches.map(killed), stuck('parked'), stuck('halted'), !ready && banner(role === 'failed' ? 'alarm' : '', title, `${reasons.join('; ')}.`)];
}
