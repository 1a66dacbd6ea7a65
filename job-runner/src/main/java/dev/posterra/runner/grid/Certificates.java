package dev.posterra.runner.grid;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import javax.net.ssl.X509TrustManager;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemContent;
import org.springframework.boot.ssl.pem.PemSslStore;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.core.NestedExceptionUtils;

/** A runner's certificate chain and key, and the authorities whose certificates may join. */
record Certificates(List<X509Certificate> chain, PrivateKey key, List<X509Certificate> authorities) {
    /** TLS 1.3 names no key exchange to a trust manager. */
    private static final String ANY_KEY_EXCHANGE = "UNKNOWN";

    /** Throws with every file that cannot be read, or with why a runner with the same files would refuse this one. */
    static Certificates read(GridSettings.Tls files) {
        List<String> faults = new ArrayList<>();
        List<X509Certificate> chain = read("certificate", files.certificate(), PemContent::getCertificates, faults);
        List<PrivateKey> key = read("private-key", files.privateKey(), pem -> List.of(pem.getPrivateKey()), faults);
        List<X509Certificate> authorities = read("ca", files.ca(), PemContent::getCertificates, faults);
        if (!faults.isEmpty()) {
            throw new IllegalStateException(String.join(" ", faults));
        }
        Certificates read = new Certificates(chain, key.get(0), authorities);
        read.check(files);
        return read;
    }

    private static <T> List<T> read(
            String setting, String file, Function<PemContent, List<T>> parse, List<String> faults) {
        try {
            return parse.apply(PemContent.of(Files.readString(Path.of(file))));
        } catch (IOException | RuntimeException failure) {
            faults.add("Set posterra.grid.tls." + setting + " to a readable PEM file without a password; " + file
                    + " gave " + failure + ".");
            return List.of();
        }
    }

    /** A failed handshake would say far less. */
    private void check(GridSettings.Tls files) {
        if (!keyFitsCertificate()) {
            throw new IllegalStateException(files.privateKey()
                    + " is not the RSA, EC or EdDSA key of the first certificate in " + files.certificate() + ".");
        }
        X509TrustManager trust = (X509TrustManager) bundle().getManagers().getTrustManagers()[0];
        try {
            trust.checkClientTrusted(chain.toArray(X509Certificate[]::new), ANY_KEY_EXCHANGE);
            trust.checkServerTrusted(chain.toArray(X509Certificate[]::new), ANY_KEY_EXCHANGE);
        } catch (CertificateException refused) {
            throw new IllegalStateException(
                    files.certificate()
                            + " must be in date, serve both clients and servers, and come from an authority in "
                            + files.ca() + ". It gave " + NestedExceptionUtils.getMostSpecificCause(refused) + ".",
                    refused);
        }
    }

    private boolean keyFitsCertificate() {
        try {
            Signature signature = Signature.getInstance(
                    switch (key.getAlgorithm()) {
                        case "RSA" -> "SHA256withRSA";
                        case "EC" -> "SHA256withECDSA";
                        default -> key.getAlgorithm();
                    });
            signature.initSign(key);
            byte[] signed = signature.sign();
            signature.initVerify(chain.get(0).getPublicKey());
            return signature.verify(signed);
        } catch (GeneralSecurityException ofAnotherKind) {
            return false;
        }
    }

    private SslBundle bundle() {
        return SslBundle.of(new PemSslStoreBundle(PemSslStore.of(chain, key), PemSslStore.of(authorities, null)));
    }

    SSLContext context() {
        return bundle().createSslContext();
    }

    /** Without the key. */
    @Override
    public String toString() {
        return chain.get(0).getSubjectX500Principal().getName();
    }
}
