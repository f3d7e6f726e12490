package io.github.petrel.internal.mysql;

import static io.github.petrel.internal.url.UrlParts.mistake;

import io.github.petrel.internal.url.UrlParameters;
import java.util.Locale;
import java.util.Map;

/** The options of Connector/J and MariaDB's driver that Petrel does not act on. */
final class DriverOptions {
  /**
   * These tune, watch or reconnect a JDBC driver, concern parts of JDBC that MyBatis does not use,
   * or are gone from Connector/J 8. The session is always utf8mb4, which holds every character.
   */
  private static final String HARMLESS =
      """
      useUnicode characterEncoding characterSetResults detectCustomCollations \
      cachePrepStmts prepStmtCacheSize prepStmtCacheSqlLimit cacheCallableStmts \
      callableStmtCacheSize cacheResultSetMetadata metadataCacheSize cacheServerConfiguration \
      cacheDefaultTimeZone rewriteBatchedStatements useBulkStmts continueBatchOnError \
      dontCheckOnDuplicateKeyUpdateInSQL elideSetAutoCommits alwaysSendSetIsolation \
      useLocalSessionState useLocalTransactionState trackSessionState maintainTimeStats \
      emulateUnsupportedPstmts defaultFetchSize largeRowSizeThreshold blobSendChunkSize \
      maxByteArrayAsHex netTimeoutForStreamingResults clobberStreamingResults \
      useReadAheadInput useUnbufferedInput useCompression tcpKeepAlive tcpNoDelay tcpRcvBuf \
      tcpSndBuf tcpTrafficClass autoReconnect autoReconnectForPools maxReconnects initialTimeout \
      failOverReadOnly reconnectAtTxEnd retriesAllDown queriesBeforeRetrySource \
      secondsBeforeRetrySource pinGlobalTxToPhysicalConnection rollbackOnPooledClose \
      queryTimeoutKillsConnection enableQueryTimeouts dontTrackOpenResources \
      holdResultsOpenOverStatementClose autoClosePStmtStreams strictUpdates pedantic paranoid \
      nullCatalogMeansCurrent nullDatabaseMeansCurrent nullNamePatternMatchesAll databaseTerm \
      useInformationSchema useHostsInPrivileges noAccessToProcedureBodies remarks \
      getProceduresReturnsFunctions generateSimpleParameterMetadata transformedBitIsBoolean \
      treatUtilDateAsTimestamp readOnlyPropagatesToServer enableEscapeProcessing \
      processEscapeCodesForPrepStmts disconnectOnExpiredPasswords logger profileSQL \
      logSlowQueries slowQueryThresholdMillis autoSlowLog explainSlowQueries maxQuerySizeToLog \
      gatherPerfMetrics useUsageAdvisor dumpQueriesOnException useOnlyServerErrorMessages \
      includeInnodbStatusInDeadlockExceptions includeThreadDumpInDeadlockExceptions \
      openTelemetry useLegacyDatetimeCode useJDBCCompliantTimezoneShift useTimezone \
      autoDeserialize treatMysqlDatetimeAsTimestamp permitMysqlScheme\
      """;

  /** These change results or where a statement goes, unless they have the value given here. */
  private static final Map<String, String> ONLY_AS =
      Map.ofEntries(
          Map.entry("maxRows", "-1|0"),
          Map.entry("padCharsWithSpace", "false"),
          Map.entry("emptyStringsConvertToZero", "true"),
          Map.entry("noDatetimeStringSync", "false"),
          Map.entry("sendFractionalSecondsForTime", "true"),
          Map.entry("compensateOnDuplicateKeyUpdateCounts", "false"),
          Map.entry("useOldAliasMetadataBehavior", "false"),
          Map.entry("useColumnNamesInFindColumn", "false"),
          Map.entry("allowNanAndInf", "false"),
          Map.entry("emulateLocators", "false"),
          Map.entry("ignoreNonTxTables", "false"),
          Map.entry("dnsSrv", "false"),
          Map.entry("autocommit", "true"),
          Map.entry("clobCharacterEncoding", "utf-?8"),
          Map.entry("useConfigs", "maxperformance"),
          Map.entry("transactionIsolation", ""),
          Map.entry("customCharsetMapping", ""),
          Map.entry("localSocketAddress", ""),
          Map.entry("propertiesTransform", ""),
          Map.entry("queryInterceptors", ""),
          Map.entry("statementInterceptors", ""),
          Map.entry("exceptionInterceptors", ""),
          Map.entry("connectionLifecycleInterceptors", ""));

  private DriverOptions() {}

  /** Takes them from the URL, and refuses those that would matter. */
  static void dismiss(UrlParameters parameters) {
    parameters.take(HARMLESS.split(" ", -1));
    ONLY_AS.forEach(
        (name, allowed) -> {
          String value = parameters.take(name);
          if (value != null && !value.strip().toLowerCase(Locale.ROOT).matches(allowed)) {
            throw mistake(
                "Petrel cannot honour "
                    + name
                    + ", which changes what a statement does; remove it");
          }
        });
  }
}
