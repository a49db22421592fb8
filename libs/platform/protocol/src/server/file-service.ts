import type { FileStore } from '@shopbench/sweep';
import type { FileServiceServer } from '../generated/shopbench/v1/file_service';
import { required } from '../messages/fields';
import { handlers, type FaultReporter } from './handlers';

export function fileService(store: FileStore, report: FaultReporter): FileServiceServer {
  const { unary } = handlers(report);
  return {
    findMissingFiles: unary(async ({ files }) => ({ files: await store.missingFiles(files) })),
    putPiece: unary(async ({ file, position, content }) => {
      await store.putPiece(required(file, 'file'), position, content);
      return {};
    }),
    sealFile: unary(async ({ file }) => ({
      isSealed: await store.sealFile(required(file, 'file')),
    })),
    getPiece: unary(async ({ file, position }) => ({
      content: await store.readPiece(required(file, 'file'), position),
    })),
  };
}
