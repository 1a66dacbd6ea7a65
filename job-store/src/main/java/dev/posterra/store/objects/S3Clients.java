package dev.posterra.store.objects;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Duration;
import software.amazon.awssdk.auth.credentials.AnonymousCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.EnvironmentVariableCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.SdkSystemSetting;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.LegacyMd5Plugin;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.sts.StsClient;
import software.amazon.awssdk.services.sts.auth.StsWebIdentityTokenFileCredentialsProvider;

/**
 * Makes the SDK's client. The SDK would ask a cloud's metadata address for a region, a mode and credentials. Here it may
 * ask only for credentials, and only with neither keys nor an endpoint.
 */
final class S3Clients {
    private static final Duration TO_CONNECT = Duration.ofSeconds(5);
    private static final int ATTEMPTS = 3;

    /** A socket's time-out covers no write, so a whole request has one too: this many times as long. */
    private static final int TIMEOUTS_PER_REQUEST = 6;

    private S3Clients() {}

    static S3Client create(S3Settings settings) {
        boolean hasEndpoint = !settings.endpoint().isEmpty();
        Region region = region(settings);
        S3ClientBuilder builder = S3Client.builder()
                .region(region)
                .defaultsMode(DefaultsMode.STANDARD)
                .credentialsProvider(credentials(settings, region))
                .httpClientBuilder(http(settings))
                .forcePathStyle(requireNonNullElse(settings.pathStyle(), hasEndpoint))
                // Many servers refuse the SDK's trailing checksums and signed chunks. All know Content-MD5.
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
                .addPlugin(LegacyMd5Plugin.create())
                .serviceConfiguration(s3 -> s3.chunkedEncodingEnabled(false))
                .overrideConfiguration(client -> client.apiCallAttemptTimeout(
                                settings.timeout().multipliedBy(TIMEOUTS_PER_REQUEST))
                        .retryStrategy(AwsRetryStrategy.standardRetryStrategy().toBuilder()
                                .maxAttempts(ATTEMPTS)
                                .build()));
        return (hasEndpoint ? builder.endpointOverride(URI.create(settings.endpoint())) : builder).build();
    }

    private static UrlConnectionHttpClient.Builder http(S3Settings settings) {
        return UrlConnectionHttpClient.builder().connectionTimeout(TO_CONNECT).socketTimeout(settings.timeout());
    }

    private static Region region(S3Settings settings) {
        String name = settings.region().isBlank()
                ? SdkSystemSetting.AWS_REGION.getStringValue().orElse("")
                : settings.region();
        if (name.isBlank() && settings.endpoint().isEmpty()) {
            throw new IllegalStateException("Set posterra.object-store.s3.region to the bucket's region, or"
                    + " posterra.object-store.s3.endpoint for a server other than Amazon's");
        }
        return name.isBlank() ? Region.US_EAST_1 : Region.of(name);
    }

    private static AwsCredentialsProvider credentials(S3Settings settings, Region region) {
        if (!settings.accessKey().isEmpty()) {
            return StaticCredentialsProvider.create(
                    AwsBasicCredentials.create(settings.accessKey(), settings.secretKey()));
        }
        if (SdkSystemSetting.AWS_ACCESS_KEY_ID.getStringValue().isPresent()) {
            return EnvironmentVariableCredentialsProvider.create();
        }
        if (SdkSystemSetting.AWS_WEB_IDENTITY_TOKEN_FILE.getStringValue().isPresent()) {
            return StsWebIdentityTokenFileCredentialsProvider.builder()
                    .stsClient(StsClient.builder()
                            .region(region)
                            .defaultsMode(DefaultsMode.STANDARD)
                            .credentialsProvider(AnonymousCredentialsProvider.create())
                            .httpClientBuilder(http(settings))
                            .build())
                    .build();
        }
        if (!settings.endpoint().isEmpty()) {
            throw new IllegalStateException("With posterra.object-store.s3.endpoint, set access-key and secret-key"
                    + " there too, or AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or a web identity");
        }
        return DefaultCredentialsProvider.builder().build();
    }
}
