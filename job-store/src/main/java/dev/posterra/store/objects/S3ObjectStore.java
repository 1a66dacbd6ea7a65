package dev.posterra.store.objects;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.MultipartUpload;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.NoSuchUploadException;
import software.amazon.awssdk.services.s3.model.ObjectIdentifier;

/** An object store in an S3 bucket. A name in the bucket is a key behind the prefix. */
final class S3ObjectStore implements ObjectStore {
    private static final Logger LOG = LoggerFactory.getLogger(S3ObjectStore.class);
    private static final int MOST_PER_DELETE = 1000;

    private final S3Client client;
    private final String bucket;
    private final String prefix;

    private interface Call<T> {
        T run() throws IOException;
    }

    private S3ObjectStore(S3Settings settings) {
        client = S3Clients.create(settings);
        bucket = settings.bucket();
        prefix = settings.prefix().isEmpty() ? "" : settings.prefix() + "/";
    }

    /** Sends nothing yet, so that a process can start during an outage. */
    static ObjectStore connect(S3Settings settings) {
        settings.check();
        return new S3ObjectStore(settings);
    }

    @Override
    public void put(String key, InputStream content, long size) {
        try {
            new S3Upload(client, bucket, name(key), content, size).run();
        } catch (IOException | SdkException failure) {
            throw Keys.outage("write", key, failure);
        }
    }

    @Override
    public InputStream open(String key) {
        return call("read", key, () -> whole(key));
    }

    private ObjectStream whole(String key) {
        ResponseInputStream<GetObjectResponse> answer =
                client.getObject(get -> get.bucket(bucket).key(name(key)));
        Long length = answer.response().contentLength();
        // A proxy may send the body in chunks.
        return stream(key, answer, 0, length == null ? size(key) : length);
    }

    @Override
    public InputStream open(String key, long offset, long length) {
        return call("read", key, () -> stream(key, range(key, offset, offset + length, null), offset, length));
    }

    /** The tag keeps a download that is taken up again from joining two versions. */
    private ObjectStream stream(String key, ResponseInputStream<GetObjectResponse> first, long offset, long length) {
        String tag = first.response().eTag();
        return new ObjectStream(key, first, offset, length, at -> range(key, at, offset + length, tag));
    }

    private ResponseInputStream<GetObjectResponse> range(String key, long from, long end, @Nullable String tag)
            throws IOException {
        ResponseInputStream<GetObjectResponse> answer = client.getObject(get -> get.bucket(bucket)
                .key(name(key))
                .range("bytes=" + from + "-" + (end - 1))
                .ifMatch(tag));
        // HTTP lets a server ignore the range.
        if (from > 0 && !String.valueOf(answer.response().contentRange()).startsWith("bytes " + from + "-")) {
            answer.abort();
            throw new IOException("The server did not send the range that was asked for");
        }
        return answer;
    }

    @Override
    public Optional<byte[]> find(String key) {
        return call("read", key, () -> {
            try (InputStream in = whole(key)) {
                return Optional.of(in.readAllBytes());
            } catch (NoSuchKeyException absent) {
                // The SDK goes by the error's code, so a missing bucket or a proxy's 404 is not this.
                return Optional.empty();
            }
        });
    }

    @Override
    public long size(String key) {
        return call(
                "measure",
                key,
                () -> client.headObject(head -> head.bucket(bucket).key(name(key)))
                        .contentLength());
    }

    @Override
    public void list(String folder, Consumer<List<Entry>> pages) {
        try {
            client.listObjectsV2Paginator(list -> list.bucket(bucket).prefix(name(folder) + "/"))
                    .forEach(page -> pages.accept(page.contents().stream()
                            .map(object -> new Entry(key(object.key()), object.size(), object.lastModified()))
                            .filter(entry -> Keys.isValid(entry.key()))
                            .toList()));
        } catch (SdkException failure) {
            throw Keys.outage("list", folder, failure);
        }
    }

    @Override
    public void delete(String key) {
        try {
            call(
                    "delete",
                    key,
                    () -> client.deleteObject(delete -> delete.bucket(bucket).key(name(key))));
            // No key continues one with an extension.
            if (!key.contains(".")) {
                list(
                        key,
                        page -> deleteAll(page.stream().map(Entry::key).toList())
                                .forEach((kept, reason) -> LOG.warn("{} is left to the sweep: {}", kept, reason)));
            }
        } catch (UncheckedIOException outage) {
            LOG.warn("{} is left to the sweep: {}", key, String.valueOf(outage.getCause()));
        }
    }

    @Override
    public Map<String, String> deleteAll(List<String> keys) {
        Map<String, String> kept = new LinkedHashMap<>();
        for (int first = 0; first < keys.size(); first += MOST_PER_DELETE) {
            List<ObjectIdentifier> batch = keys.subList(first, Math.min(keys.size(), first + MOST_PER_DELETE)).stream()
                    .map(key -> ObjectIdentifier.builder().key(name(key)).build())
                    .toList();
            // The answer is 200 even if every key has failed.
            call(
                            "delete",
                            keys.get(first),
                            () -> client.deleteObjects(request -> request.bucket(bucket)
                                    .delete(delete -> delete.objects(batch).quiet(true))))
                    .errors()
                    .stream()
                    .filter(error -> !"NoSuchKey".equals(error.code()))
                    .forEach(error -> kept.put(key(error.key()), error.code() + ": " + error.message()));
        }
        return kept;
    }

    @Override
    public int abortWrites(String folder, Predicate<String> ofKey, Instant before) {
        return call("abort uploads in", folder, () -> {
            // Given a prefix that is not a whole name, MinIO lists nothing.
            List<MultipartUpload> abandoned =
                    client.listMultipartUploadsPaginator(list -> list.bucket(bucket)).uploads().stream()
                            .filter(upload -> upload.key().startsWith(name(folder) + "/"))
                            .filter(upload -> upload.initiated().isBefore(before) && ofKey.test(key(upload.key())))
                            .toList();
            abandoned.forEach(this::abort);
            return abandoned.size();
        });
    }

    private void abort(MultipartUpload upload) {
        try {
            client.abortMultipartUpload(
                    abort -> abort.bucket(bucket).key(upload.key()).uploadId(upload.uploadId()));
        } catch (NoSuchUploadException ended) {
            // Its writer, or a rule of the bucket, came first.
        }
    }

    @Override
    public void close() {
        client.close();
    }

    private String name(String key) {
        return prefix + Keys.checked(key);
    }

    private String key(String name) {
        return name.substring(prefix.length());
    }

    private static <T> T call(String verb, String key, Call<T> call) {
        try {
            return call.run();
        } catch (IOException | SdkException failure) {
            throw Keys.outage(verb, key, failure);
        }
    }
}
