package dev.tstar.fix.config;

import com.google.common.net.InetAddresses;
import dev.tstar.text.Value;
import java.net.InetAddress;
import java.net.UnknownHostException;

/** Reads hosts and ports. */
public final class Addresses {
    public static final String LOOPBACK = "127.0.0.1";
    public static final int MAX_PORT = 65_535;

    private Addresses() {}

    /** Not looked up: a counterparty's name may resolve only once it is running. */
    public static String host(Value value) {
        if (!InetAddresses.isInetAddress(value.raw()) && !value.raw().matches("(?=.*[A-Za-z])[\\w.-]+")) {
            throw value.fault("is not a host name or an IP address (the port has a key of its own)");
        }
        return value.raw();
    }

    static InetAddress resolve(Value value) {
        if (value.raw().contains("/")) {
            throw value.fault("is a range; list each address");
        }
        try {
            return InetAddress.getByName(host(value));
        } catch (UnknownHostException e) {
            throw value.fault("does not resolve");
        }
    }

    /** An address to listen on, in digits, so that it cannot come to mean another after it was checked. */
    public static String listener(Value value) {
        return InetAddresses.toAddrString(resolve(value));
    }

    /** Never looks a name up. */
    public static boolean isLoopback(String host) {
        return host.equalsIgnoreCase("localhost")
                || (InetAddresses.isInetAddress(host)
                        && InetAddresses.forString(host).isLoopbackAddress());
    }
}
