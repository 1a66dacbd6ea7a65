package dev.posterra.store.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.posterra.archive.Sha256;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A key as its holder has it: {@code posterra_<id>_<secret>}, in hexadecimal. The secret is 256 random bits, which no
 * one can guess however quick the digest is, so it needs neither a salt nor a slow hash.
 */
public final class KeyText {
    /** Tells a key from a token, and lets a scanner find one that has leaked. */
    public static final String PREFIX = "posterra_";

    private static final int ID_BYTES = 6;
    private static final int SECRET_BYTES = 32;
    private static final Pattern FORM =
            Pattern.compile(PREFIX + "[0-9a-f]{" + 2 * ID_BYTES + "}_[0-9a-f]{" + 2 * SECRET_BYTES + "}");

    private final String text;

    private KeyText(String text) {
        this.text = text;
    }

    public static KeyText generate() {
        return new KeyText(PREFIX + randomHex(ID_BYTES) + "_" + randomHex(SECRET_BYTES));
    }

    private static String randomHex(int count) {
        byte[] bytes = new byte[count];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    public static Optional<KeyText> parse(String text) {
        return FORM.matcher(text).matches() ? Optional.of(new KeyText(text)) : Optional.empty();
    }

    public String id() {
        return text.substring(PREFIX.length(), PREFIX.length() + 2 * ID_BYTES);
    }

    public String sha256() {
        return Sha256.hex(text.getBytes(UTF_8));
    }

    /** The whole key, secret included. */
    public String reveal() {
        return text;
    }

    @Override
    public String toString() {
        return PREFIX + id() + "_…";
    }
}
