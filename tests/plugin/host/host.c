/* Runs a command in the locale of its environment: host COMMAND TEXT OPTIONS */
#include <locale.h>
#include <stdio.h>
#include <whirlmill.h>

static void progress(void* user, size_t done, size_t total, const char* name) {
    fprintf(user, "%zu of %zu %s\n", done, total, name);
}

int main(int count, char** arguments) {
    if (count != 4 || !setlocale(LC_ALL, "") || whirlmill_api_version() != WHIRLMILL_API_VERSION) return 99;
    const struct WhirlmillMonitor monitor = {progress, NULL, stderr};
    char* result = NULL;
    const int status = whirlmill_run(arguments[1], arguments[2], arguments[3], &monitor, &result);
    fputs(result, stdout);
    whirlmill_free(result);
    fprintf(stderr, "%.1f\n", 0.5);
    return status;
}
