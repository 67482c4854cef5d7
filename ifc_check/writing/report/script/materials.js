// The whole bridge is one mesh. Each element's colour, pattern and presence are a texel that its points look up.

export const PRESENCE = { hidden: 0, ghost: 1, faded: 2, solid: 3, chosen: 4 };
export const PATTERNS = ["plain", "striped", "crossed", "dotted", "ruled"];
export const PAINT_WIDTH = 1024;

const VERTEX = `
  attribute float element;
  uniform sampler2D paint;
  uniform vec2 drawn;
  uniform float lift;
  flat varying vec3 colour;
  flat varying int pattern, presence, id;
  varying vec3 seen, place;
  void main() {
    id = int(element + 0.5);
    vec4 texel = texelFetch(paint, ivec2(id % ${PAINT_WIDTH}, id / ${PAINT_WIDTH}), 0);
    int code = int(texel.a * 255.0 + 0.5);
    colour = texel.rgb;
    pattern = code / 8;
    presence = code % 8;
    place = position;
    seen = (modelViewMatrix * vec4(position, 1.0)).xyz;
    bool isDrawn = float(presence) >= drawn.x && float(presence) <= drawn.y;
    // Moved along the line of sight, a bar shows through its cover and stays where it is in the picture.
    vec3 lifted = seen * max(1.0 - lift / length(seen), 0.5);
    gl_Position = isDrawn ? projectionMatrix * vec4(lifted, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
  }`;

const FRAGMENTS = {
  face: `
    vec2 pixel = gl_FragCoord.xy / pixelRatio;
    bool rising = mod(pixel.x - pixel.y, 7.0) < 1.5, falling = mod(pixel.x + pixel.y, 7.0) < 1.5;
    bool marked = pattern == 1 && rising || pattern == 2 && (rising || falling)
      || pattern == 3 && length(mod(pixel, 6.0) - 3.0) < 1.4 || pattern == 4 && mod(pixel.y, 5.0) < 1.5;
    vec3 ink = pattern == 1 ? mix(colour, vec3(1.0), 0.6) : colour * 0.62;
    vec3 normal = normalize(cross(dFdx(seen), dFdy(seen)));
    vec3 lit = (marked ? ink : colour) * (0.88 + 0.2 * dot(normal, normalize(vec3(-0.35, 0.75, 0.55))));
    bool isOutside = presence == 4 && (any(lessThan(place, stretchLow)) || any(greaterThan(place, stretchHigh)));
    gl_FragColor = vec4(isOutside ? mix(lit, vec3(0.9), 0.78) : lit, 1.0);`,
  veil: "gl_FragColor = presence == 1 ? vec4(mix(colour, vec3(0.55), 0.4), 0.06) : vec4(0.5, 0.54, 0.6, 0.022);",
  // A line fades with distance, or a long bridge would be all lines.
  edge: `
    float near = clamp(90.0 / length(seen), 0.3, 1.0);
    gl_FragColor = presence > 2 ? vec4(colour * 0.35, (presence == 4 ? 1.0 : 0.55) * near) : vec4(0.35, 0.4, 0.47, 0.16 * near);`,
  bar: "gl_FragColor = vec4(0.12, 0.12, 0.14, clamp(14.0 / length(seen), 0.12, 0.8));",
  pick: "gl_FragColor = vec4(ivec4(id + 1, (id + 1) >> 8, (id + 1) >> 16, 255) & 255) / 255.0;",
};

// It draws the elements whose presence is from `least` to `most`.
export function material(kind, shared, [least, most], lift = 0) {
  const isOpaque = kind === "face" || kind === "pick";
  return new THREE.ShaderMaterial({
    uniforms: { ...shared, drawn: { value: [least, most] }, lift: { value: lift } },
    vertexShader: VERTEX,
    fragmentShader: `
      uniform float pixelRatio;
      uniform vec3 stretchLow, stretchHigh;
      flat varying vec3 colour;
      flat varying int pattern, presence, id;
      varying vec3 seen, place;
      void main() { ${FRAGMENTS[kind]} }`,
    side: THREE.DoubleSide,
    transparent: !isOpaque,
    depthWrite: isOpaque,
    polygonOffset: kind === "face",
    polygonOffsetFactor: 1,
    polygonOffsetUnits: 1,
  });
}
