package dev.posterra.store.objects;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.util.DigestUtils;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.CompletedPart;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** The writing of one object, with one part of it in memory at a time, so that each request can be sent again. */
final class S3Upload {
    /** S3 wants 5 MiB or more in each part but the last. */
    static final int LEAST_PART = 8 << 20;

    static final int MOST_PARTS = 10_000;

    /** A server may take minutes to join the parts, and sends blanks meanwhile. */
    private static final Duration TO_COMPLETE = Duration.ofMinutes(30);

    /** The metadata that tell this upload's object from an older one of its name. */
    private static final String MARK = "posterra-upload";

    private final S3Client client;
    private final String bucket;
    private final String name;
    private final InputStream content;
    private long remaining;

    S3Upload(S3Client client, String bucket, String name, InputStream content, long size) {
        this.client = client;
        this.bucket = bucket;
        this.name = name;
        this.content = content;
        remaining = size;
    }

    static int partSize(long size) {
        return Math.toIntExact(Math.max(LEAST_PART, (size + MOST_PARTS - 1) / MOST_PARTS));
    }

    void run() throws IOException {
        int partSize = partSize(remaining);
        if (remaining <= partSize) {
            byte[] all = next(partSize);
            client.putObject(put -> put.bucket(bucket).key(name).contentMD5(md5(all)), body(all));
            return;
        }
        String mark = UUID.randomUUID().toString();
        String id = client.createMultipartUpload(
                        create -> create.bucket(bucket).key(name).metadata(Map.of(MARK, mark)))
                .uploadId();
        try {
            List<CompletedPart> parts = new ArrayList<>();
            while (remaining > 0) {
                parts.add(send(id, parts.size() + 1, next(partSize)));
            }
            complete(id, mark, parts);
        } catch (IOException | RuntimeException failure) {
            try {
                client.abortMultipartUpload(
                        abort -> abort.bucket(bucket).key(name).uploadId(id));
            } catch (SdkException leftToTheSweep) {
                failure.addSuppressed(leftToTheSweep);
            }
            throw failure;
        }
    }

    private void complete(String id, String mark, List<CompletedPart> parts) {
        try {
            client.completeMultipartUpload(complete -> complete.bucket(bucket)
                    .key(name)
                    .uploadId(id)
                    .multipartUpload(upload -> upload.parts(parts))
                    .overrideConfiguration(request -> request.apiCallAttemptTimeout(TO_COMPLETE)));
        } catch (S3Exception refused) {
            // If the first answer was lost, the SDK has asked again for an upload that is complete by now.
            if (!"NoSuchUpload".equals(refused.awsErrorDetails().errorCode()) || !objectHas(mark)) {
                throw refused;
            }
        }
    }

    private boolean objectHas(String mark) {
        return client.headObject(head -> head.bucket(bucket).key(name))
                .metadata()
                .containsValue(mark);
    }

    private CompletedPart send(String id, int number, byte[] bytes) {
        String tag = client.uploadPart(
                        part -> part.bucket(bucket)
                                .key(name)
                                .uploadId(id)
                                .partNumber(number)
                                .contentMD5(md5(bytes)),
                        body(bytes))
                .eTag();
        return CompletedPart.builder().partNumber(number).eTag(tag).build();
    }

    private byte[] next(int most) throws IOException {
        byte[] bytes = new byte[(int) Math.min(most, remaining)];
        remaining -= bytes.length;
        if (content.readNBytes(bytes, 0, bytes.length) < bytes.length || (remaining == 0 && content.read() >= 0)) {
            throw Keys.wrongSize();
        }
        return bytes;
    }

    /** The SDK's own body of bytes would copy them. */
    private static RequestBody body(byte[] bytes) {
        return RequestBody.fromContentProvider(
                () -> new ByteArrayInputStream(bytes), bytes.length, "application/octet-stream");
    }

    private static String md5(byte[] bytes) {
        return Base64.getEncoder().encodeToString(DigestUtils.md5Digest(bytes));
    }
}
