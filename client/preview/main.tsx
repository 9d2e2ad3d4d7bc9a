import { render } from 'preact';
import { onMessage, post } from './state/host.js';
import { App } from './views/app.js';

// Strokes live in the text, so undoing one is undoing there.
addEventListener(
  'keydown',
  (event) => {
    const key = event.key.toLowerCase();
    if (
      !(event.ctrlKey || event.metaKey) ||
      (key !== 'z' && key !== 'y') ||
      (event.target instanceof HTMLInputElement && ['search', 'text'].includes(event.target.type))
    )
      return;
    event.preventDefault();
    event.stopImmediatePropagation();
    post({ type: 'history', step: key === 'y' || event.shiftKey ? 'redo' : 'undo' });
  },
  { capture: true },
);

onMessage('focus', () => window.focus());

render(<App />, document.body);
post({ type: 'ready' });
