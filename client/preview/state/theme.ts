import { signal } from '@preact/signals';

/** Rises when the colour theme changes. A canvas reads it to be drawn again. */
export const themeVersion = signal(0);

new MutationObserver(() => themeVersion.value++).observe(document.documentElement, {
  attributeFilter: ['style'],
});
