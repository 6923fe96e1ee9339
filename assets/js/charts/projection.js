// The view of the unit cube from a camera that crossProducts around it, without perspective.

export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

const minus = (a, b) => a.map((value, i) => value - b[i]);

const cross = (a, b) => [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);

export const centreOf = (points) =>
  [0, 1, 2].map((i) => points.reduce((sum, point) => sum + point[i], 0) / points.length);

const PIVOT = [0.3, 0.3, 0.42];

export function projection({ yaw, pitch }, width, height) {
  const eye = [Math.cos(yaw) * Math.cos(pitch), Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch)];
  const right = [-Math.sin(yaw), Math.cos(yaw), 0];
  const up = cross(eye, right);
  const scale = Math.min(width * 0.55, height * 0.57);
  const place = (point) => {
    const offset = minus(point, PIVOT);
    return [width / 2 + scale * dot(offset, right), height / 2 - scale * dot(offset, up)];
  };
  // The point of a face that lies under a point of the picture.
  const onFace = ([x, y], { corners, normal }) => {
    const start = PIVOT.map((v, i) => v + ((x - width / 2) * right[i] + (height / 2 - y) * up[i]) / scale);
    const depth = dot(minus(corners[0], start), normal) / dot(eye, normal);
    return start.map((v, i) => v + depth * eye[i]);
  };
  return { eye, right, up, place, onFace };
}

// Each face with its outward normal. The two sides of a flat solid both count as outside.
export function withNormals(faces) {
  const inside = centreOf(faces.flatMap((face) => face.corners));
  return faces.map((face) => {
    const { corners } = face;
    // The cross products of neighbouring corners add up to a vector at right angles to the face.
    const crossProducts = corners.map((corner, i) => cross(corner, corners[(i + 1) % corners.length]));
    const perpendicular = centreOf(crossProducts);
    const height = dot(minus(centreOf(corners), inside), perpendicular);
    const normal = perpendicular.map((v) => (v / (Math.hypot(...perpendicular) || 1)) * (height < 0 ? -1 : 1));
    return { ...face, normal, isFlat: Math.abs(height) < 1e-12 };
  });
}
