package dev.posterra.testing;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gaul.s3proxy.S3Proxy;
import org.gaul.s3proxy.auth.AuthenticationType;
import org.gaul.s3proxy.blobstore.BlobStore;
import org.gaul.s3proxy.blobstore.ForwardingBlobStore;
import org.gaul.s3proxy.blobstore.domain.MultipartUpload;
import org.gaul.s3proxy.nio2blob.FilesystemNio2BlobStore;
import software.amazon.awssdk.awscore.exception.AwsErrorDetails;
import software.amazon.awssdk.services.s3.model.CreateMultipartUploadRequest;
import software.amazon.awssdk.services.s3.model.PutObjectRequest;
import software.amazon.awssdk.services.s3.model.PutObjectResponse;
import software.amazon.awssdk.services.s3.model.S3Exception;
import software.amazon.awssdk.services.s3.model.UploadPartRequest;
import software.amazon.awssdk.services.s3.model.UploadPartResponse;

/**
 * S3Proxy on loopback, with one bucket in a folder. It checks signatures. A module that starts one needs
 * jackson-dataformat-xml among its test dependencies.
 */
public final class S3Server implements AutoCloseable {
    public static final String BUCKET = "posterra";
    public static final String REGION = "us-east-1";
    public static final String ACCESS_KEY = "test-access-key";
    public static final String SECRET_KEY = "test-secret-key";

    private final Path folder;
    private final BlobStore blobs;
    private final S3Proxy proxy;
    private volatile boolean full;

    static {
        System.setProperty("aws.disableEc2Metadata", "true");
    }

    public S3Server(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        blobs = new FilesystemNio2BlobStore(folder.toString());
        if (!Files.isDirectory(bucketFolder())) {
            blobs.createContainer(BUCKET);
        }
        proxy = S3Proxy.builder()
                .blobStore(new Fillable())
                .endpoint(URI.create("http://127.0.0.1:0"))
                .awsAuthentication(AuthenticationType.AWS_V4, ACCESS_KEY, SECRET_KEY)
                .stopTimeout(0)
                .build();
        try {
            proxy.start();
        } catch (Exception failure) {
            throw new IOException("S3Proxy did not start", failure);
        }
    }

    public int port() {
        return proxy.getPort();
    }

    /** Each object is a file here, at its key. */
    public Path bucketFolder() {
        return folder.resolve(BUCKET);
    }

    /** The arguments that start one of our applications on this bucket. */
    public String[] arguments() {
        return arguments(port());
    }

    /** The same through a relay at this loopback port. */
    public String[] arguments(int port) {
        return Stream.of(
                        "bucket=" + BUCKET,
                        "endpoint=http://127.0.0.1:" + port,
                        "region=" + REGION,
                        "path-style=true",
                        "access-key=" + ACCESS_KEY,
                        "secret-key=" + SECRET_KEY)
                .map(setting -> "--posterra.object-store.s3." + setting)
                .toArray(String[]::new);
    }

    /** While it is full, every write gets 507. Reading and deleting go on. */
    public void setFull(boolean full) {
        this.full = full;
    }

    /** The keys of multipart uploads that are neither completed nor aborted. */
    public List<String> openUploads() {
        return blobs.listMultipartUploads(BUCKET).stream()
                .map(upload -> upload.key())
                .toList();
    }

    @Override
    public void close() throws IOException {
        try {
            proxy.stop();
        } catch (Exception failure) {
            throw new IOException("S3Proxy did not stop", failure);
        }
    }

    private final class Fillable extends ForwardingBlobStore {
        Fillable() {
            super(blobs);
        }

        @Override
        public PutObjectResponse putBlob(PutObjectRequest request, InputStream payload) {
            checkRoom();
            return super.putBlob(request, payload);
        }

        @Override
        public MultipartUpload initiateMultipartUpload(CreateMultipartUploadRequest request) {
            checkRoom();
            return super.initiateMultipartUpload(request);
        }

        @Override
        public UploadPartResponse uploadMultipartPart(
                MultipartUpload upload, UploadPartRequest request, InputStream payload) {
            checkRoom();
            return super.uploadMultipartPart(upload, request, payload);
        }

        private void checkRoom() {
            if (full) {
                throw S3Exception.builder()
                        .statusCode(507)
                        .awsErrorDetails(AwsErrorDetails.builder()
                                .errorCode("InsufficientStorage")
                                .errorMessage("The server has no room left.")
                                .build())
                        .build();
            }
        }
    }
}
