package org.palpate.queues;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager3;
import org.jspecify.annotations.Nullable;

/** Who may use the embedded broker. Anonymous clients can reach only custom routes' queues. */
final class BrokerLogin implements ActiveMQSecurityManager3 {
  private static final Pattern RESERVED = Pattern.compile("(^|::)(palpate|activemq)\\.|[#*]");

  private final String user;
  private final String password;
  private final boolean allowsAnonymous;

  BrokerLogin(String user, String password, boolean allowsAnonymous) {
    this.user = user;
    this.password = password;
    this.allowsAnonymous = allowsAnonymous;
  }

  @Override
  public boolean validateUser(@Nullable String name, @Nullable String given) {
    return hasCredential(name, given) || (allowsAnonymous && name == null);
  }

  @Override
  public @Nullable String validateUser(
      @Nullable String name, @Nullable String given, RemotingConnection connection) {
    return validateUser(name, given) ? Objects.requireNonNullElse(name, "anonymous") : null;
  }

  @Override
  public boolean validateUserAndRole(
      @Nullable String name, @Nullable String given, Set<Role> roles, CheckType check) {
    return hasCredential(name, given);
  }

  @Override
  public @Nullable String validateUserAndRole(
      @Nullable String name,
      @Nullable String given,
      Set<Role> roles,
      CheckType check,
      String address,
      RemotingConnection connection) {
    if (hasCredential(name, given)) {
      return user;
    }
    return allowsAnonymous
            && name == null
            && check != CheckType.MANAGE
            && !RESERVED.matcher(address).find()
        ? "anonymous"
        : null;
  }

  private boolean hasCredential(@Nullable String name, @Nullable String given) {
    return user.equals(name)
        && given != null
        && MessageDigest.isEqual(password.getBytes(UTF_8), given.getBytes(UTF_8));
  }
}
