import { OrthographicCamera, PerspectiveCamera, Ray, Raycaster, Vector2, Vector3, MOUSE, TOUCH } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Point3 } from '../../src/protocol/view.js';
import type { ViewCamera } from '../picture/picture.js';

const FIELD_OF_VIEW = 28;
const SPREAD = Math.tan((FIELD_OF_VIEW / 2) * (Math.PI / 180));

/** Not quite straight down, so that the controls know which way is up the screen. */
const FROM_ABOVE = new Vector3(0, -1e-5, 1);

/** All that fixes a view. The perspective and the top view share it, so a switch keeps the place and the scale. */
export interface Pose {
  target: Point3;
  /** From the target to the perspective camera. */
  direction: Point3;
  /** Half of the height that is in sight at the target. */
  reach: number;
}

export class CameraRig {
  readonly size = new Vector2(1, 1);
  readonly controls: OrbitControls<ViewCamera>;
  private readonly perspective = new PerspectiveCamera(FIELD_OF_VIEW);
  private readonly top = new OrthographicCamera();
  private readonly direction = new Vector3(1, -1, 1);

  constructor(private readonly surface: HTMLElement) {
    for (const camera of [this.perspective, this.top]) camera.up.set(0, 0, 1);
    this.perspective.position.copy(this.direction);
    this.controls = new OrbitControls<ViewCamera>(this.perspective, surface);
    Object.assign(this.controls, { zoomToCursor: true, maxPolarAngle: Math.PI / 2, zoomSpeed: 1.5 });
    this.setTopView(false);
  }

  get camera(): ViewCamera {
    return this.controls.object;
  }

  get isTopView(): boolean {
    return this.camera === this.top;
  }

  /** At the target. */
  get lengthOfPixel(): number {
    return (2 * this.pose.reach) / this.size.y;
  }

  get pose(): Pose {
    const { target } = this.controls;
    if (!this.isTopView) this.direction.subVectors(this.perspective.position, target);
    const reach = this.isTopView ? 1 / this.top.zoom : this.direction.length() * SPREAD;
    return { target: target.toArray(), direction: this.direction.normalize().toArray(), reach };
  }

  set pose({ target, direction, reach }: Pose) {
    this.controls.target.set(...target);
    this.direction.set(...direction).normalize();
    this.top.zoom = 1 / reach;
    this.camera.position
      .copy(this.controls.target)
      .addScaledVector(this.isTopView ? FROM_ABOVE : this.direction, reach / SPREAD);
    this.controls.update();
    this.updateMatrices();
  }

  setTopView(isTopView: boolean): void {
    const { controls, pose } = this;
    controls.object = isTopView ? this.top : this.perspective;
    controls.enableRotate = !isTopView;
    const drag = isTopView ? MOUSE.PAN : MOUSE.ROTATE;
    controls.mouseButtons = { LEFT: drag, MIDDLE: drag, RIGHT: MOUSE.PAN };
    controls.touches.ONE = isTopView ? TOUCH.PAN : TOUCH.ROTATE;
    this.pose = pose;
  }

  resize(width: number, height: number): void {
    this.size.set(width, height);
    this.perspective.aspect = width / height;
    Object.assign(this.top, { left: -width / height, right: width / height });
    this.updateMatrices();
  }

  /** Keeps the clipping planes close about a sphere, which is what gives depth its precision. */
  enclose(centre: Vector3, radius: number): void {
    const { camera, controls } = this;
    const depth = centre.clone().sub(camera.position).dot(camera.getWorldDirection(new Vector3()));
    camera.far = Math.max(depth, 0) + radius;
    camera.near = this.isTopView ? depth - radius : Math.max(depth - radius, controls.getDistance() / 50);
    Object.assign(controls, { minDistance: radius / 1000, maxDistance: radius * 40 });
    Object.assign(controls, { minZoom: 0.1 / radius, maxZoom: 4000 / radius });
    this.updateMatrices();
  }

  /** In pixels from the top left; undefined behind the camera. */
  project(point: Point3): Vector2 | undefined {
    const seen = new Vector3(...point).applyMatrix4(this.camera.matrixWorldInverse);
    if (seen.z > 0 && !this.isTopView) return undefined;
    const { x, y } = seen.applyMatrix4(this.camera.projectionMatrix);
    return new Vector2((1 + x) / 2, (1 - y) / 2).multiply(this.size);
  }

  rayThrough({ x, y }: Vector2): Ray {
    const caster = new Raycaster();
    caster.setFromCamera(new Vector2((2 * x) / this.size.x - 1, 1 - (2 * y) / this.size.y), this.camera);
    // The top view also shows what is behind its camera.
    return this.isTopView ? caster.ray.recast(Math.min(0, this.top.near)) : caster.ray;
  }

  pixelOf({ clientX, clientY }: MouseEvent): Vector2 {
    const { left, top } = this.surface.getBoundingClientRect();
    return new Vector2(clientX - left, clientY - top);
  }

  private updateMatrices(): void {
    this.camera.updateProjectionMatrix();
    this.camera.updateMatrixWorld();
  }
}
