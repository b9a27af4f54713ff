package dev.sluice.internal.net;

import dev.sluice.internal.data.Cases;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The ports of common services. The list is built in, so that every machine gives one answer. */
public final class Ports {
  public static final int MAX = 65_535;

  private static final Map<String, Long> SERVICES =
      Arrays.stream(
              """
              echo=7 discard=9 daytime=13 ftp-data=20 ftp=21 ssh=22 telnet=23 smtp=25 time=37
              whois=43 domain=53 dns=53 bootps=67 bootpc=68 tftp=69 gopher=70 finger=79 http=80
              www=80 kerberos=88 pop3=110 sunrpc=111 auth=113 ident=113 nntp=119 ntp=123
              netbios-ns=137 netbios-dgm=138 netbios-ssn=139 imap=143 snmp=161 snmptrap=162 bgp=179
              irc=194 ldap=389 https=443 microsoft-ds=445 smb=445 smtps=465 submissions=465
              isakmp=500 syslog=514 printer=515 rtsp=554 nntps=563 submission=587 ipp=631 ldaps=636
              domain-s=853 rsync=873 ftps-data=989 ftps=990 telnets=992 imaps=993 pop3s=995
              socks=1080 openvpn=1194 ms-sql-s=1433 mssql=1433 radius=1812 mqtt=1883 nfs=2049
              mysql=3306 ms-wbt-server=3389 rdp=3389 svn=3690 sip=5060 sips=5061 xmpp-client=5222
              xmpp-server=5269 mdns=5353 postgresql=5432 postgres=5432 amqps=5671 amqp=5672 vnc=5900
              x11=6000 redis=6379 http-alt=8080 secure-mqtt=8883 kafka=9092 git=9418 memcache=11211
              mongodb=27017
              """
                  .split("\\s+"))
          .map(service -> service.split("=", -1))
          .collect(Collectors.toUnmodifiableMap(pair -> pair[0], pair -> Long.valueOf(pair[1])));

  private Ports() {}

  /** Returns the port of a service named in any case, or null. */
  public static @Nullable Long ofService(String name) {
    return SERVICES.get(Cases.folded(name));
  }
}
