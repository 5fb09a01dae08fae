// The header and the banners, which every view has.
import { liftKillSwitch, signIn, signOut, throwKillSwitch } from './actions.js';
import { h, show } from './dom.js';
import { clock, whole, words } from './format.js';
import { HOLDS, tag } from './parts.js';
import { showHeld } from './views/orders.js';

const PAGES = ['orders', 'health', 'limits', 'alerts'];

export const ROLES = { oms: 'OMS', dropcopy: 'Drop copy', venue: 'Venue', marketdata: 'Feed' };

let seenAlerts = 0;

/** `status` is the last that was heard, if any; `lost` says why there is no newer one. */
export function showFrame(page, status, lost) {
  const alerts = status?.counts.alerts ?? 0;
  if (page === 'alerts' || alerts < seenAlerts) seenAlerts = alerts;
  const unseen = alerts - seenAlerts;
  const link = name => h('a', { href: `#/${name}`, 'aria-current': name === page && 'page' },
    words(name), name === 'alerts' && unseen > 0 && h('span', { class: 'count' }, unseen));

  document.title = `${unseen > 0 ? `(${unseen}) ` : ''}${lost ? 'Disconnected' : words(page)} · tstar`;
  document.body.classList.toggle('stale', Boolean(lost && status));
  show(document.getElementById('top'),
    h('a', { class: 'brand', href: '#/orders', title: status?.name }, 'T', h('span', null, '*')),
    h('nav', null, PAGES.map(link)),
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
  return [tag(words(role), ready ? 'good' : 'warn'), Object.entries(ROLES).map(light), h('span', { class: 'wide' }, `${clock(time)} UTC`)];
}

function controls(status) {
  return [
    h('button', { onclick: status.operator ? signOut : signIn }, status.operator ? `Sign out ${status.operator}` : 'Sign in'),
    h('button', { class: 'primary danger', disabled: status.role !== 'active', onclick: () => throwKillSwitch(status) }, 'Kill switch'),
  ];
}

const banner = (kind, title, text, action) => h('div', { class: `banner ${kind}` }, h('span', null, h('strong', null, title), ' ', text), action);

function lostBanner(status, why) {
  const age = status ? ` What you see is from ${clock(status.time)} UTC; orders may still be trading.` : '';
  return banner('alarm', 'Disconnected.', `${why}${age} Trying again every second.`);
}

function banners({ role, ready, reasons, killSwitches, counts }) {
  const killed = thrown => banner('alarm', `Kill switch on ${thrown.scope}.`,
    `Thrown by ${thrown.by} at ${clock(thrown.time)}${thrown.reason ? `: ${thrown.reason}` : '.'}`,
    h('button', { onclick: () => liftKillSwitch(thrown) }, 'Lift'));
  const stuck = hold => role === 'active' && counts[hold] > 0 && banner('alarm',
    `${whole(counts[hold])} ${counts[hold] === 1 ? 'order is' : 'orders are'} ${hold}.`, HOLDS[hold].why,
    h('button', { onclick: showHeld }, 'Show'));
  const title = role === 'active' ? 'Not ready:' : 'This server is not trading, and its orders are not current:';
  return [killSwitches.map(killed), stuck('parked'), stuck('halted'), !ready && banner(role === 'failed' ? 'alarm' : '', title, `${reasons.join('; ')}.`)];
}
