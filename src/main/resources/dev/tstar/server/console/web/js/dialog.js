import { Refusal } from './api.js';
import { h } from './dom.js';

const TOAST_MILLIS = 5000;

export function toast(text) {
  const note = h('div', null, text);
  document.getElementById('toasts').append(note);
  setTimeout(() => note.remove(), TOAST_MILLIS);
}

export const field = (label, control) => h('label', null, label, control);

/**
 * Asks, and on a yes calls `submit` with the fields' values. If that fails, the dialog stays open and says why.
 * Resolves to whether it succeeded. Without `submit` it only tells.
 */
export function ask({ title, text, fields = [], confirm, danger, submit, failure }) {
  const refusal = h('p', { class: 'refusal', role: 'alert' }, failure && explain(failure));
  const yes = submit && h('button', { class: danger ? 'primary danger' : 'primary', type: 'submit' }, confirm);
  const no = h('button', { type: 'button', onclick: () => dialog.close() }, submit ? 'Go back' : 'Close');
  const onsubmit = async event => {
    event.preventDefault();
    yes.disabled = true;
    try {
      await submit(Object.fromEntries(new FormData(event.target)));
      dialog.close('done');
    } catch (error) {
      refusal.textContent = explain(error);
      yes.disabled = false;
    }
  };
  // Focus falls on the first field or on Go back, so a stray Enter confirms nothing that has no field.
  const dialog = h('dialog', { 'aria-label': title },
    h('form', { onsubmit }, h('h2', null, title), text && h('p', null, text), fields, refusal,
      h('div', { class: 'row' }, no, yes)));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise(resolve => dialog.addEventListener('close', () => {
    dialog.remove();
    resolve(dialog.returnValue === 'done');
  }));
}

function explain(error) {
  return error instanceof Refusal ? error.message : 'The server did not answer, so this may or may not have been done.';
}
