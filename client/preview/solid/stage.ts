import {
  Box3,
  Box3Helper,
  Color,
  DirectionalLight,
  Group,
  HemisphereLight,
  InstancedMesh,
  Matrix4,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import { cellCenter, uncovered, visibleCells } from '../../../formats/solids/placement.js';
import {
  type Box,
  type Lattice,
  modulo,
  perAxis,
  type Point,
  pointOf,
  widened,
} from '../../../solver/index.js';
import type { Art } from '../drawing/art.js';
import type { Mark } from '../drawing/overlays.js';
import type { Camera } from '../state/host.js';
import type { IsLit, Picture, Spot } from '../state/inspection.js';
import { CameraRig, type Subject } from './camera-rig.js';
import { disposeParts, type Part, partsOf } from './parts.js';

export interface Content {
  readonly picture: Picture;
  readonly topLayer: number;
  readonly marks: readonly Mark[];
  readonly lit?: IsLit;
  readonly camera?: Camera;
  /** For an endless map: where the view starts, and who hears what is in it. */
  readonly world?: { readonly home: Point; follow(seen: Box): void };
}

export interface StageListener {
  hover(spot: Spot | undefined): void;
  pick(spot: Spot | undefined): void;
  move(camera: Camera | undefined): void;
  warn(text: string): void;
}

const DIMMED = new Color(0.12, 0.12, 0.12);
const MAX_MARKS = 200;
const CLICK_SLACK = 4;
const HOVER_MILLISECONDS = 60;
/** Of an endless map, so many cells each way from where the camera looks are made. */
const WORLD_REACH = 12;

/** The scene's units from one cell to the next, east and south. */
const pitchOf = (lattice: Lattice): Point =>
  perAxis((axis) => lattice.centerOf(lattice.period)[axis] / lattice.period[axis]);

function subjectOf({ picture: { art, size }, world }: Content): Subject {
  const [east, south] = pitchOf(art.lattice);
  const [width, depth] = world ? [3 * WORLD_REACH, 3 * WORLD_REACH] : size;
  const [x, y] = world?.home ?? [width / 2, depth / 2];
  return { center: [x * east, size[2] / 2.5, y * south], size: [width, size[2], depth] };
}

/** A three.js scene of one map: an instanced mesh for each part of each tile. It draws only when something changes. */
export class Stage {
  private readonly renderer: WebGLRenderer;
  private readonly rig: CameraRig;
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
  private aspect = 1;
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
    this.rig = new CameraRig(canvas, listener.move);
    this.listen();
  }

  resize(width: number, height: number): void {
    if (width * height === 0) return;
    this.renderer.setSize(width, height, false);
    this.aspect = width / height;
    if (this.wanted) this.look(this.wanted);
  }

  async show(content: Content): Promise<void> {
    const { art, origin = [0, 0, 0] } = content.picture;
    this.wanted = content;
    this.look(content);
    if (this.parts?.art !== art) {
      void this.parts?.loaded.then(disposeParts);
      this.parts = { art, loaded: partsOf(art, this.listener.warn) };
    }
    const parts = await this.parts.loaded;
    if (this.wanted !== content) return;
    const { built } = this;
    // Cells are placed near the origin of their window, which then goes to its place in the world.
    const [x, y] = perAxis(
      (axis) => (origin[axis] - modulo(origin[axis], art.lattice.period[axis])) * pitchOf(art.lattice)[axis],
    );
    for (const group of [this.tiles, this.marks]) group.position.set(x, 0, y);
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
    this.rig.dispose();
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

  private look(content: Content): void {
    const { rig } = this;
    rig.place(content.camera, subjectOf(content), this.aspect);
    const [east, south] = pitchOf(content.picture.art.lattice);
    const origin: Point = [Math.floor(rig.target.x / east), Math.floor(rig.target.z / south), 0];
    content.world?.follow(widened({ origin, size: [1, 1, 1] }, WORLD_REACH));
    this.draw();
  }

  private draw(): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.renderer.render(this.scene, this.rig.camera));
  }

  private spotAt({ offsetX, offsetY }: PointerEvent): Spot | undefined {
    const ray = new Raycaster();
    ray.setFromCamera(
      new Vector2((2 * offsetX) / this.canvas.clientWidth - 1, 1 - (2 * offsetY) / this.canvas.clientHeight),
      this.rig.camera,
    );
    const hit = ray.intersectObjects(this.tiles.children, false).at(0);
    const cell = hit && this.cellsOfMesh.get(hit.object)?.[hit.instanceId ?? 0];
    return this.built && cell !== undefined
      ? { picture: this.built.picture, point: pointOf(cell, this.built.picture.size) }
      : undefined;
  }

  private listen(): void {
    const { canvas, listener } = this;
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
  }
}

function empty(group: Group): void {
  for (const child of group.children)
    if (child instanceof InstancedMesh || child instanceof Box3Helper) child.dispose();
  group.clear();
}
