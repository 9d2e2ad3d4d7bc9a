import { PerspectiveCamera, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Point, Size } from '../../../solver/index.js';
import type { Camera } from '../state/host.js';

const FIELD_OF_VIEW = 30;
const KEY_TURN = Math.PI / 16;
const KEY_ZOOM = 0.8;
const KEY_PAN = 40;

/** What the camera takes in until the user moves it: a box in the scene's units, with y up. */
export interface Subject {
  readonly center: Point;
  readonly size: Size;
}

/** A camera that orbits. Where it stands is kept by its owner, so that cards can share it and find it again. */
export class CameraRig {
  readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  private readonly controls: OrbitControls;
  private isPlacing = false;

  /** `moved` hears what the user does; undefined asks for the whole subject again. */
  constructor(canvas: HTMLCanvasElement, moved: (camera: Camera | undefined) => void) {
    const controls = (this.controls = new OrbitControls(this.camera, canvas));
    // Panning slides over the ground.
    controls.screenSpacePanning = false;
    controls.addEventListener('change', () => {
      if (!this.isPlacing)
        moved({ position: this.camera.position.toArray(), target: controls.target.toArray() });
    });
    const arrow = (right: number, down: number) => (isPanning: boolean) => {
      if (isPanning) controls.pan(-right * KEY_PAN, -down * KEY_PAN);
      else if (right) controls.rotateLeft(-right * KEY_TURN);
      else controls.rotateUp(-down * KEY_TURN);
    };
    const keys: Readonly<Record<string, ((isPanning: boolean) => void) | undefined>> = {
      ArrowLeft: arrow(-1, 0),
      ArrowRight: arrow(1, 0),
      ArrowUp: arrow(0, -1),
      ArrowDown: arrow(0, 1),
      '+': () => controls.dollyIn(KEY_ZOOM),
      '=': () => controls.dollyIn(KEY_ZOOM),
      '-': () => controls.dollyOut(KEY_ZOOM),
      0: () => moved(undefined),
    };
    canvas.addEventListener('keydown', (event) => {
      const action = event.ctrlKey || event.metaKey ? undefined : keys[event.key];
      if (action) event.preventDefault();
      action?.(event.shiftKey);
    });
  }

  get target(): Vector3 {
    return this.controls.target;
  }

  place(stated: Camera | undefined, { center, size }: Subject, aspect: number): void {
    const { camera, controls } = this;
    const radius = Math.hypot(...size) / 2;
    // The corners of the bounding sphere are rarely filled.
    const distance =
      (0.88 * radius) / Math.sin(Math.atan(Math.tan((FIELD_OF_VIEW * Math.PI) / 360) * Math.min(1, aspect)));
    controls.target.fromArray(stated?.target ?? center);
    if (stated) camera.position.fromArray(stated.position);
    else camera.position.set(0.55, 0.6, 0.8).setLength(distance).add(controls.target);
    Object.assign(camera, { aspect, near: radius / 50, far: distance * 20 }).updateProjectionMatrix();
    controls.maxDistance = distance * 5;
    this.isPlacing = true;
    controls.update();
    this.isPlacing = false;
  }

  dispose(): void {
    this.controls.dispose();
  }
}
