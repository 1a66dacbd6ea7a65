package dev.posterra.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** A new authority and a certificate that it signed, under the names that cert-manager gives them. */
public record PemFiles(Path certificate, Path privateKey, Path ca) {
    private static final String PASSWORD = "unguarded";

    public static PemFiles create(Path folder) throws IOException {
        Path store = Files.createDirectories(folder).resolve("keys.p12");
        generate(store, "ca", "-ext", "bc:c");
        generate(store, "runner", "-signer", "ca", "-ext", "eku=serverAuth,clientAuth");
        try {
            KeyStore keys = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
            return new PemFiles(
                    write(
                            folder,
                            "tls.crt",
                            "CERTIFICATE",
                            keys.getCertificate("runner").getEncoded()),
                    write(
                            folder,
                            "tls.key",
                            "PRIVATE KEY",
                            keys.getKey("runner", PASSWORD.toCharArray()).getEncoded()),
                    write(
                            folder,
                            "ca.crt",
                            "CERTIFICATE",
                            keys.getCertificate("ca").getEncoded()));
        } catch (GeneralSecurityException failure) {
            throw new IOException(failure);
        }
    }

    private static void generate(Path store, String name, String... options) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-J-XX:TieredStopAtLevel=1",
                "-genkeypair",
                "-keyalg",
                "EC",
                "-keystore",
                store.toString(),
                "-storepass",
                PASSWORD,
                "-alias",
                name,
                "-dname",
                "CN=" + name));
        command.addAll(List.of(options));
        Launched keytool = Launched.start(store.toAbsolutePath().resolveSibling("."), command);
        if (keytool.awaitExit() != 0) {
            throw new IOException(keytool.text());
        }
    }

    private static Path write(Path folder, String file, String label, byte[] content) throws IOException {
        return Files.writeString(
                folder.resolve(file),
                "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(content) + "\n-----END "
                        + label + "-----\n");
    }
}
