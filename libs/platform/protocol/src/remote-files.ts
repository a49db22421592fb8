import type { FileId, FileStore } from '@shopbench/sweep';
import type { Connection } from './connection';
import { FileServiceService as service } from './generated/shopbench/v1/file_service';

export class RemoteFiles implements FileStore {
  constructor(protected readonly connection: Connection) {}

  async missingFiles(files: FileId[]) {
    return (await this.connection.call(service.findMissingFiles, { files })).files;
  }

  async putPiece(file: FileId, position: number, content: Uint8Array) {
    await this.connection.call(service.putPiece, { file, position, content });
  }

  async sealFile(file: FileId, signal?: AbortSignal) {
    return (await this.connection.call(service.sealFile, { file }, { signal })).isSealed;
  }

  async readPiece(file: FileId, position: number, signal?: AbortSignal) {
    return (await this.connection.call(service.getPiece, { file, position }, { signal })).content;
  }
}
