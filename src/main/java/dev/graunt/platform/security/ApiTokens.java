package dev.graunt.platform.security;

import java.security.SecureRandom;
import java.util.HexFormat;
import org.apache.commons.codec.digest.DigestUtils;

/** Makes API tokens, and hashes them. They hold 256 random bits, so a fast hash with no salt is enough. */
public final class ApiTokens {
    /** Tells them from an OIDC provider's tokens, and lets a scanner find one that has leaked. */
    static final String PREFIX = "graunt_";

    private static final SecureRandom RANDOM = new SecureRandom();

    private ApiTokens() {}

    public static String create() {
        byte[] secret = new byte[32];
        RANDOM.nextBytes(secret);
        return PREFIX + HexFormat.of().formatHex(secret);
    }

    public static String sha256(String token) {
        return DigestUtils.sha256Hex(token);
    }
}
