import { parsing } from '../format-error.js';
import { conform } from '../json.js';
import { embeddedBytes, pathInUri, type GltfFile } from './gltf-file.js';
import { textureUseShape } from './gltf-shapes.js';
import { replaceTextures, type Material, type Texture } from './model.js';
import { textureFile, textureImage } from './textures.js';

/** These only add fields to a material, so they can be carried along unread. */
export const isMaterialExtension = (name: string): boolean => /^KHR_materials_(?!variants)/.test(name);

/** A file's materials with their textures, each read when first asked for. */
export class GltfMaterials {
  private readonly materials: Material[] = [];
  private readonly images = new Map<number, Texture | undefined>();

  constructor(private readonly file: GltfFile) {}

  at(index: number): Material {
    const { extensions = {}, ...material } = this.file.item('materials', index);
    const carried = Object.entries(extensions).filter(([name]) => isMaterialExtension(name));
    return (this.materials[index] ??= parsing('A material is damaged', () =>
      replaceTextures(
        { ...material, extensions: carried.length > 0 ? Object.fromEntries(carried) : undefined },
        (written) => {
          const { index: textureIndex, ...use } = conform(textureUseShape, written, 'as a glTF 2 model');
          const texture = this.texture(textureIndex);
          return texture && { ...use, texture };
        },
      ),
    ));
  }

  private texture(index: number): Texture | undefined {
    const { extensions = {}, sampler, source: plain } = this.file.item('textures', index);
    const source = plain ?? Object.values(extensions).at(0)?.source;
    if (source === undefined) return undefined;
    if (!this.images.has(source)) this.images.set(source, this.image(source));
    const image = this.images.get(source);
    return (
      image && { ...image, sampler: sampler === undefined ? undefined : this.file.item('samplers', sampler) }
    );
  }

  private image(index: number): Texture | undefined {
    const { file } = this;
    const { uri = '', bufferView } = file.item('images', index);
    const bytes = bufferView === undefined ? embeddedBytes(uri) : file.bufferView(bufferView);
    return bytes
      ? textureImage(bytes, `images[${index}]`, file.reading.warnings)
      : textureFile(file.reading, pathInUri(uri));
  }
}
