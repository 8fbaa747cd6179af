<?php

declare(strict_types=1);

namespace SmartyNative\Tests;

/** A throw-away copy of a checkout, in which each test file runs in a process of its own, with no network. */
final class Suite
{
    /** These need another server, or are unit tests of upstream's code generator. */
    private const FILES_LEFT_OUT = '~/(Memcache|Apc|Mysql|PDO|PDOgzip|DemoPluginMysql)/|/CacheResourceTests/Registered/'
        . '|/Compile/(Attribute|FunctionCall)CompilerTest~';
    /** These reach for an outside host. */
    private const TESTS_LEFT_OUT = 'testTrustedUri|testNotTrustedUri|testFetchUri|testFetchInvalidUri';
    private const SETTINGS = [
        'allow_url_fopen=0',
        'disable_functions=fsockopen,pfsockopen,stream_socket_client,socket_connect,curl_exec,curl_multi_exec,mail',
        'memory_limit=1G',
    ];

    /** @var resource */
    private $process;

    public function __construct(string $checkout, private readonly string $folder, string $setting)
    {
        expect(is_dir("$checkout/tests/UnitTests"), "upstream's tests in $checkout");
        array_map(fn (string $name) => mkdir("$folder/$name", recursive: true), ['vendor', 'ini', 'tmp', 'decoy/etc']);
        $parts = glob("$checkout/{tests,libs,src,demo,phpunit.xml}", GLOB_BRACE);
        exec('cp -R ' . implode(' ', array_map(escapeshellarg(...), [...$parts, $folder])));
        file_put_contents("$folder/vendor/autoload.php", "<?php require_once __DIR__ . '/../libs/"
            . (is_file("$folder/libs/bootstrap.php") ? "bootstrap.php';" : "Smarty.class.php';"));
        // In a file, so that tests in processes of their own get them too.
        file_put_contents("$folder/ini/suite.ini", implode("\n", [...self::SETTINGS, $setting]));
        file_put_contents("$folder/decoy/etc/passwd", "decoy\n");
        array_map($this->adapt(...), ['tests/PHPUnit_Smarty.php', 'tests/Bootstrap.php', ...$this->files()]);
    }

    /** @return list<string> */
    public function files(): array
    {
        exec('cd ' . escapeshellarg($this->folder) . " && find tests/UnitTests -name '*Test.php' | sort", $files);
        return array_values(preg_grep(self::FILES_LEFT_OUT, $files, PREG_GREP_INVERT));
    }

    public function isNative(): bool
    {
        $this->run(['-r', 'require "vendor/autoload.php"; class_exists("Smarty");'
            . ' exit(smarty_native_status()["dialect"] ? 0 : 1);']);
        return proc_close($this->process) === 0;
    }

    public function start(string $file): void
    {
        @unlink("$this->folder/results.xml");
        $options = ['--do-not-cache-result', '--dont-report-useless-tests', '--log-junit', 'results.xml'];
        $this->run(['/usr/bin/phpunit', ...$options, '--filter', '/^(?!.*::(' . self::TESTS_LEFT_OUT . '))/', $file]);
    }

    /** @return array<string, string> For each test of the file that was started, what went wrong; empty if it passed. */
    public function problems(): array
    {
        proc_close($this->process);
        $problems = [];
        foreach ((@simplexml_load_file("$this->folder/results.xml") ?: null)?->xpath('//testcase') ?? [] as $test) {
            $problem = $test->xpath('error|failure|skipped|warning[not(contains(., "PHPUnit 10"))]')[0] ?? null;
            $problems[(string) $test['name']] = $problem === null ? '' : preg_replace('/\s+/', ' ', "- $problem");
        }
        return $problems;
    }

    /** @param list<string> $arguments */
    private function run(array $arguments): void
    {
        $environment = ['PHP_INI_SCAN_DIR' => getenv('PHP_INI_SCAN_DIR') . ":$this->folder/ini"];
        $environment += ['TMPDIR' => "$this->folder/tmp"] + getenv();
        $command = ['timeout', '--signal=KILL', '120', PHP_BINARY, ...$arguments];
        $this->process = proc_open($command, [['null'], ['null'], ['null']], $pipes, $this->folder, $environment);
    }

    /** Follows what PHPUnit has renamed, and aims a test of path traversal at a decoy. */
    private function adapt(string $file): void
    {
        $edits = [
            '~AttributesBlacklist~' => 'AttributesExcludeList',
            '~(?<=expectExceptionMessage)RegExp~' => 'Matches',
            '~(?<=extends )PHPUnit_Framework_TestCase~' => '\PHPUnit\Framework\TestCase',
            '~function (setUp|tearDown|setUpBeforeClass|tearDownAfterClass)\(\)(?!\s*:)~' => '$0: void',
            '~\bassert(Not)?Contains\(~' => 'assertString$1ContainsString(',
            '~(?<=[\'"])/templates\b~' => "$this->folder/decoy/templates",
        ];
        $isOld = is_file("$this->folder/libs/SmartyBC.class.php");
        $isTraversal = str_ends_with($file, 'PluginFunctionFetchTest.php');
        $edits = array_slice($edits, 0, $isOld ? 5 : 2) + array_slice($edits, 5, (int) $isTraversal);
        $source = file_get_contents("$this->folder/$file");
        file_put_contents("$this->folder/$file", preg_replace(array_keys($edits), $edits, $source));
    }
}
