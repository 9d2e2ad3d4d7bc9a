import {
  Box3,
  Box3Helper,
  Color,
  DirectionalLight,
  Group,
  HemisphereLight,
  InstancedMesh,
  Matrix4,
  PerspectiveCamera,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { cellCenter, uncovered, visibleCells } from '../../../formats/solids/placement.js';
import { perAxis, pointOf, type Size } from '../../../solver/geometry.js';
import type { Art } from '../drawing/art.js';
import type { Mark } from '../drawing/overlays.js';
import type { IsLit, Picture, Spot } from '../state/inspection.js';
import { disposeParts, partsOf, type Part } from './parts.js';

export interface Content {
  readonly picture: Picture;
  readonly topLayer: number;
  readonly marks: readonly Mark[];
  readonly lit?: IsLit;
}

export interface StageListener {
  hover(spot: Spot | undefined): void;
  pick(spot: Spot | undefined): void;
  warn(text: string): void;
}

const FIELD_OF_VIEW = 30;
const DIMMED = new Color(0.12, 0.12, 0.12);
const MAX_MARKS = 200;
const CLICK_SLACK = 4;
const HOVER_MILLISECONDS = 60;
const KEY_TURN = Math.PI / 16;
const KEY_ZOOM = 0.8;

/** A three.js scene of one map: an instanced mesh for each part of each tile. It draws only when something changes. */
export class Stage {
  private readonly renderer: WebGLRenderer;
  private readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  private readonly controls: OrbitControls;
  private readonly tiles = new Group();
  private readonly marks = new Group();
  private readonly scene = new Scene().add(
    this.tiles,
    this.marks,
    new HemisphereLight(0xffffff, 0x707888, 1.7),
  );
  private readonly cellsOfMesh = new WeakMap<object, readonly number[]>();
  private parts?: { readonly art: Art; readonly loaded: Promise<Part[][]> };
  private wanted?: Content;
  private built?: Content;
  private hasMoved = false;
  private frame = 0;
  private hoverTimer?: number;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly listener: StageListener,
  ) {
    this.renderer = new WebGLRenderer({ canvas, alpha: true, antialias: true });
    this.renderer.setPixelRatio(devicePixelRatio);
    const sun = new DirectionalLight(0xfff4e0, 1.6);
    sun.position.set(-0.5, 1, 0.7);
    this.scene.add(sun);
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.addEventListener('change', () => this.draw());
    this.controls.addEventListener('start', () => (this.hasMoved = true));
    this.listen();
  }

  resize(width: number, height: number): void {
    if (width * height === 0) return;
    this.renderer.setSize(width, height, false);
    this.camera.aspect = width / height;
    if (this.built && !this.hasMoved) this.lookAtAll(this.built.picture.size);
    this.camera.updateProjectionMatrix();
    this.draw();
  }

  async show(content: Content): Promise<void> {
    const { art, size } = content.picture;
    this.wanted = content;
    if (this.parts?.art !== art) {
      void this.parts?.loaded.then(disposeParts);
      this.parts = { art, loaded: partsOf(art, this.listener.warn) };
    }
    const parts = await this.parts.loaded;
    if (this.wanted !== content) return;
    const { built } = this;
    if (built?.picture.size.join() !== size.join()) this.lookAtAll(size);
    if (
      built?.picture !== content.picture ||
      built.topLayer !== content.topLayer ||
      built.lit !== content.lit
    )
      this.buildTiles(content, parts);
    this.buildMarks(content.marks.slice(0, MAX_MARKS), content.picture);
    this.built = content;
    this.draw();
  }

  dispose(): void {
    this.wanted = undefined;
    cancelAnimationFrame(this.frame);
    window.clearTimeout(this.hoverTimer);
    void this.parts?.loaded.then(disposeParts);
    this.controls.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  private buildTiles(
    { picture: { art, layers, size, origin }, topLayer, lit }: Content,
    parts: readonly Part[][],
  ): void {
    empty(this.tiles);
    const placement = new Matrix4();
    for (const cells of uncovered(art.tiles, layers))
      visibleCells(art.tiles, cells, size, topLayer + 1, origin).forEach((placed, tile) => {
        for (const { geometry, material, matrix } of placed.length > 0 ? parts[tile] : []) {
          const mesh = new InstancedMesh(geometry, material, placed.length);
          placed.forEach((cell, instance) => {
            mesh.setMatrixAt(
              instance,
              placement
                .makeTranslation(...cellCenter(pointOf(cell, size), art.lattice, origin))
                .multiply(matrix),
            );
            if (lit && !lit(cell)) mesh.setColorAt(instance, DIMMED);
          });
          this.cellsOfMesh.set(mesh, placed);
          this.tiles.add(mesh);
        }
      });
  }

  private buildMarks(marks: readonly Mark[], picture: Picture): void {
    empty(this.marks);
    const style = getComputedStyle(this.canvas);
    for (const {
      kind,
      box: { origin, size },
    } of marks) {
      const corners = [origin, perAxis((axis) => origin[axis] + size[axis] - 1)].map(
        (point) => new Vector3(...cellCenter(point, picture.art.lattice, picture.origin)),
      );
      const outline = new Box3Helper(
        new Box3().setFromPoints(corners).expandByScalar(0.5),
        style.getPropertyValue(`--${kind}`),
      );
      Object.assign(outline.material, { depthTest: false });
      this.marks.add(outline);
    }
  }

  private lookAtAll([width, depth, height]: Size): void {
    const { camera, controls } = this;
    const radius = Math.hypot(width, depth, height) / 2;
    // The corners of the bounding sphere are rarely filled.
    const distance =
      (0.88 * radius) /
      Math.sin(Math.atan(Math.tan((FIELD_OF_VIEW * Math.PI) / 360) * Math.min(1, camera.aspect)));
    controls.target.set(width / 2, height / 2.5, depth / 2);
    camera.position.set(0.55, 0.6, 0.8).setLength(distance).add(controls.target);
    Object.assign(camera, { near: radius / 50, far: distance * 20 }).updateProjectionMatrix();
    controls.maxDistance = distance * 5;
    controls.update();
  }

  private draw(): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.renderer.render(this.scene, this.camera));
  }

  private spotAt({ offsetX, offsetY }: PointerEvent): Spot | undefined {
    const ray = new Raycaster();
    ray.setFromCamera(
      new Vector2((2 * offsetX) / this.canvas.clientWidth - 1, 1 - (2 * offsetY) / this.canvas.clientHeight),
      this.camera,
    );
    const hit = ray.intersectObjects(this.tiles.children, false).at(0);
    const cell = hit && this.cellsOfMesh.get(hit.object)?.[hit.instanceId ?? 0];
    return this.built && cell !== undefined
      ? { picture: this.built.picture, point: pointOf(cell, this.built.picture.size) }
      : undefined;
  }

  private listen(): void {
    const { canvas, controls, listener } = this;
    let pressed: PointerEvent | undefined;
    canvas.addEventListener('pointerdown', (event) => (pressed = event));
    canvas.addEventListener('pointerup', (event) => {
      if (
        pressed?.button === 0 &&
        Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) < CLICK_SLACK
      )
        listener.pick(this.spotAt(event));
    });
    // Casting a ray at every instance is too slow to do while the pointer moves.
    const hoverSoon = (event?: PointerEvent): void => {
      window.clearTimeout(this.hoverTimer);
      this.hoverTimer = window.setTimeout(
        () => listener.hover(event?.buttons === 0 ? this.spotAt(event) : undefined),
        HOVER_MILLISECONDS,
      );
    };
    canvas.addEventListener('pointermove', hoverSoon);
    canvas.addEventListener('pointerleave', () => hoverSoon());

    const keys: Readonly<Record<string, (() => void) | undefined>> = {
      ArrowLeft: () => controls.rotateLeft(KEY_TURN),
      ArrowRight: () => controls.rotateLeft(-KEY_TURN),
      ArrowUp: () => controls.rotateUp(KEY_TURN),
      ArrowDown: () => controls.rotateUp(-KEY_TURN),
      '+': () => controls.dollyIn(KEY_ZOOM),
      '=': () => controls.dollyIn(KEY_ZOOM),
      '-': () => controls.dollyOut(KEY_ZOOM),
      0: () => this.built && this.lookAtAll(this.built.picture.size),
    };
    canvas.addEventListener('keydown', (event) => {
      const action = event.ctrlKey || event.metaKey ? undefined : keys[event.key];
      if (action) event.preventDefault();
      action?.();
    });
  }
}

function empty(group: Group): void {
  for (const child of group.children)
    if (child instanceof InstancedMesh || child instanceof Box3Helper) child.dispose();
  group.clear();
}
