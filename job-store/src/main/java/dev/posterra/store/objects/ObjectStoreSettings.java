package dev.posterra.store.objects;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.StringUtils;

/** Which store to use. An empty value counts as none, as it does in an environment made from a template. */
public record ObjectStoreSettings(
        @Nullable String folder, @DefaultValue S3Settings s3) {
    /** Loads the AWS SDK only for a bucket, since that takes time. */
    public ObjectStore open() {
        boolean hasBucket = !s3.bucket().isBlank();
        if (StringUtils.hasText(folder) == hasBucket) {
            throw new IllegalStateException(
                    hasBucket
                            ? "Both posterra.object-store.folder and posterra.object-store.s3.bucket are set. Keep one."
                            : "Set posterra.object-store.folder to a folder, or posterra.object-store.s3.bucket to a"
                                    + " bucket, that the API and all runners share");
        }
        return folder == null || hasBucket ? S3ObjectStore.connect(s3) : new FolderObjectStore(Path.of(folder));
    }
}
