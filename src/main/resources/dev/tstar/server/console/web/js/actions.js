// Everything that changes the server: what is asked first, and what is sent.
import { Refusal, dropToken, get, hasToken, keepToken, post, upload } from './api.js';
import { ask, field, toast } from './dialog.js';
import { h } from './dom.js';
import { capitalised, whole } from './format.js';
import { choice } from './parts.js';

/** Tells the page to look again at once. */
export const changed = () => dispatchEvent(new Event('changed'));

export const signInHelp = () => ['On the server’s machine, ', h('code', null, 'tstar ctl sign-in'),
  ' prints a link that signs you in. Or paste a token: yours from router.cfg, or the one in ',
  h('code', null, 'console.token'), ' in the state folder.'];

export function signIn() {
  return ask({
    title: 'Sign in',
    text: signInHelp(),
    fields: field('Token', h('input', { name: 'token', type: 'password', required: true, autocomplete: 'current-password' })),
    confirm: 'Sign in',
    submit: async ({ token }) => {
      if (!/^[ -~]+$/.test(token.trim())) throw new Refusal(401, 'That is not a token.');
      keepToken(token.trim());
      await get('status');
      changed();
    },
  });
}

export function signOut() {
  dropToken();
  changed();
}

/** Confirms first if there is a `confirm` label. `body` turns the dialog's fields into the request. Resolves to whether it was done. */
export async function act(path, { body = values => values, send = post, ...dialog }) {
  if (!hasToken() && !(await signIn())) return false;
  const submit = async values => {
    toast((await send(path, body(values))).message);
    changed();
  };
  if (dialog.confirm) return ask({ danger: true, ...dialog, submit });
  return submit({}).then(() => true, failure => ask({ title: dialog.title, failure }));
}

export function actOnOrder(order, action) {
  const name = `${order.clOrdId} (${order.side} ${whole(order.orderQty)} ${order.symbol} for ${order.client})`;
  const dialogs = {
    pause: { title: 'Not paused' },
    resume: { title: 'Not resumed' },
    cancel: {
      title: 'Cancel this order?',
      text: `${name} stops for good. Its children are canceled and the client is told.`,
      confirm: 'Cancel the order',
    },
    finish: {
      title: 'Finish now?',
      text: `${name} crosses the spread for all that is left, within its limit and the collar. What cannot fill expires.`,
      confirm: 'Cross for the rest',
    },
    'write-off': {
      title: 'Write off the children in doubt?',
      text: `Only once the venue has told you that nothing is working for ${name}. If a child is still live there, the order can overfill. It stays paused until you resume it.`,
      confirm: 'Write them off',
    },
  };
  return act(`orders/${encodeURIComponent(order.id)}/${action}`, dialogs[action]);
}

const EFFECTS = {
  pause: 'Their children are canceled, and they wait until they are resumed. Their end times still come.',
  resume: 'Those that are paused or halted trade again.',
  cancel: 'They stop for good. Their children are canceled and the clients are told.',
};

/** `chosen` is the request's `ids`, filter or `all`, and `which` says the same in words. */
export const actOnOrders = (action, chosen, which) => act(`orders/${action}`, {
  title: `${capitalised(action)} ${which}?`,
  text: EFFECTS[action],
  confirm: `${capitalised(action)} them`,
  danger: action === 'cancel',
  body: () => chosen,
});

/** `chosen` is the request's `ids` or `upTo`. */
export const acknowledge = chosen => act('alerts/acknowledge', { title: 'Not acknowledged', body: () => chosen });

export function throwKillSwitch({ clients, symbols }) {
  return act('kill', {
    title: 'Throw the kill switch?',
    text: 'Children are canceled, parents stop and new orders are denied until someone lifts it. It outlives a restart.',
    fields: [
      field('Client', choice({ name: 'client' }, [['', 'All clients'], ...clients])),
      field('Instrument', choice({ name: 'symbol' }, [['', 'All instruments'], ...symbols])),
      field('Reason', h('input', { name: 'reason', maxlength: 200, placeholder: 'Optional; goes in the journal' })),
    ],
    confirm: 'Stop trading',
    body: ({ client, symbol, reason }) => ({ client: client || null, symbol: symbol || null, reason }),
  });
}

export const liftKillSwitch = ({ client, symbol, scope }) => act('lift', {
  title: `Lift the kill switch on ${scope}?`,
  text: 'The parents that it stopped trade again.',
  confirm: 'Resume trading',
  body: () => ({ client, symbol }),
});

export const reloadLimits = () => act('limits/reload', {
  title: 'Reload the limits?',
  text: 'The server reads limits.csv again, for the next order and the next child. If the file has faults, they are listed here and nothing changes.',
  confirm: 'Reload',
  danger: false,
});

export const reload = () => act('reload', {
  title: 'Reload the configuration?',
  text: 'The server reads its instruments, calendars, clients, tokens and limits again. If any change cannot be made, the reasons are listed here and nothing changes.',
  confirm: 'Reload',
  danger: false,
});

export const setPosition = ({ client, symbol, netQty }) => act('position', {
  title: `Position of ${client} in ${symbol}`,
  text: 'The position limit counts from this. Put it right after trades done elsewhere, or when a contract has expired.',
  fields: field('Bought less sold', h('input', { name: 'netQty', value: netQty, type: 'number', required: true })),
  confirm: 'Set it',
  body: values => ({ client, symbol, netQty: +values.netQty }),
});

export const loadPositions = () => act('positions', {
  title: 'Load start-of-day positions',
  text: 'Each row sets a position, in place of what has traded so far. Positions that the file does not list stay as they are. If it has a fault, nothing changes.',
  fields: field('CSV with client, symbol, net_qty and perhaps account', h('input', { name: 'file', type: 'file', required: true })),
  confirm: 'Load them',
  body: values => values.file,
  send: upload,
});

export const handOver = () => act('hand-over', {
  title: 'Hand over to a standby?',
  text: 'This server cancels its children and logs out. A standby resumes the orders; if there is none, this server takes them up again.',
  confirm: 'Hand over',
});

const sessionPath = (session, action) => `sessions/${encodeURIComponent(session.name)}/${action}`;

export const logOn = session => act(sessionPath(session, 'logon'), { title: 'Not enabled' });

export const logOut = session => act(sessionPath(session, 'logout'), {
  title: `Log ${session.name} out?`,
  text: 'It stays out until you allow it to log on again. Without its venue or its feed, an order cannot trade.',
  confirm: 'Log out',
});

export function setSequenceNumbers(session) {
  const number = (name, value) => h('input', { name, value, type: 'number', min: 1, max: 2 ** 31 - 1, required: true });
  return act(sessionPath(session, 'sequence'), {
    title: `Sequence numbers of ${session.name}`,
    text: 'Agree them with the counterparty first. Messages that are skipped are never asked for again.',
    fields: [
      field('Next to send', number('nextSenderSeqNum', session.nextSenderSeqNum)),
      field('Next expected', number('nextTargetSeqNum', session.nextTargetSeqNum)),
    ],
    confirm: 'Set them',
    body: values => ({ nextSenderSeqNum: +values.nextSenderSeqNum, nextTargetSeqNum: +values.nextTargetSeqNum }),
  });
}
