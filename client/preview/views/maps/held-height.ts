import type { RefObject } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { useSize } from '../common/use-size.js';

/** Keeps an element as high as it is until its container is resized, so that what comes and goes beside it does not move it. */
export function useHeldHeight(
  element: RefObject<HTMLElement>,
  container: RefObject<HTMLElement>,
  isHeld: boolean,
): void {
  const { width, height } = useSize(container);
  useLayoutEffect(() => {
    const held = element.current;
    if (!held || !isHeld) return undefined;
    held.style.flex = `0 0 ${held.getBoundingClientRect().height}px`;
    return () => held.style.removeProperty('flex');
  }, [isHeld, width, height]);
}
