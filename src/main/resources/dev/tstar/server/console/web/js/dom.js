// Pages are built from nodes and never from markup, so whatever a client typed stays text.

const HANDLERS = ['onclick', 'oninput', 'onsubmit'];

/** Set on a table's holder once it is in the page, so `show` leaves it alone. */
export const FIT = 'data-fit';

/** An element. Attributes that are null or false, and children that are, are left out. */
export function h(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (HANDLERS.includes(name)) {
      element[name] = value;
    } else if (value != null && value !== false) {
      setAttribute(element, name, value === true ? '' : value);
    }
  }
  element.append(...present(children));
  return element;
}

/** Makes a node's children look like these, changing only what differs: focus, scrolling and selection survive. */
export function show(parent, ...children) {
  const wanted = present(children).map(child => (child instanceof Node ? child : new Text(child)));
  wanted.forEach((next, i) => {
    const current = parent.childNodes[i];
    if (!current) {
      parent.append(next);
    } else if (current.nodeName === next.nodeName) {
      update(current, next);
    } else {
      current.replaceWith(next);
    }
  });
  while (parent.childNodes.length > wanted.length) {
    parent.lastChild.remove();
  }
}

function update(current, next) {
  if (current instanceof Text) {
    if (current.data !== next.data) current.data = next.data;
    return;
  }
  for (const name of current.getAttributeNames()) {
    if (!next.hasAttribute(name) && name !== FIT) current.removeAttribute(name);
  }
  for (const { name, value } of next.attributes) {
    if (current.getAttribute(name) !== value) setAttribute(current, name, value);
  }
  if (current.type === 'checkbox') current.checked = next.checked;
  HANDLERS.forEach(name => (current[name] = next[name]));
  show(current, ...next.childNodes);
}

function setAttribute(element, name, value) {
  // The content security policy forbids the style attribute, but not the property.
  if (name === 'style') element.style.cssText = value;
  else element.setAttribute(name, value);
}

function present(children) {
  return children.flat(Infinity).filter(child => child != null && child !== false);
}
