<?php

/**
 * Falling back under PHP-FPM: one server with two pools of several workers, whose sites share a copy of Smarty.
 *
 * Usage: php run.php EXTENSION
 */

declare(strict_types=1);

namespace SmartyNative\Tests;

require __DIR__ . '/../support/autoload.php';

const WORKERS = 3;

/** A site: a document root, served by one pool. */
final class Site
{
    public function __construct(
        private readonly Fpm $server,
        private readonly string $pool,
        public readonly string $root,
        private readonly string $compileFolder,
    ) {
        @mkdir($root);
        @mkdir($compileFolder);
        chmod($compileFolder, 0777);
        array_map(fn (string $script) => copy(__DIR__ . '/page.php', "$root/$script"), ['index.php', 'admin.php']);
        file_put_contents("$root/page.tpl", '{foreach [1, 2] as $number}{$number}{/foreach}');
        touch("$root/page.tpl", time() - 60);
    }

    /** @return array{page: string, engine: string, worker: int, reason: string|null} */
    public function ask(string $script, string $query = '', ?FastCgi $connection = null): array
    {
        $variables = ['DOCUMENT_ROOT' => $this->root, 'QUERY_STRING' => $query, 'COMPILED' => $this->compileFolder];
        $connection ??= $this->server->connect($this->pool);
        return json_decode($connection->send("$this->root/$script", $variables)->receiveBody(), true);
    }

    /** Requires one result from every worker of the pool. */
    public function expectAll(string $script, string $query, string $page, string $engine): void
    {
        $connections = array_map(fn () => $this->server->connect($this->pool), range(1, WORKERS));
        $answers = array_map(fn (FastCgi $connection) => $this->ask($script, $query, $connection), $connections);
        $results = array_unique(array_map(fn (array $answer) => "$answer[page] $answer[engine]", $answers));
        expect(count(array_unique(array_column($answers, 'worker'))) === WORKERS, 'each worker to answer');
        expect($results === ["$page $engine"], "$page from $engine for $this->root/$script", json_encode($answers));
    }

    /** @return array<string, int> The inode of each compiled file. */
    public function compiledFiles(): array
    {
        clearstatcache();
        return array_map('fileinode', array_combine($files = glob("$this->compileFolder/*.php"), $files));
    }
}

function check_one_refusal(Fpm $server, Site $shop, Site $neighbour, Site $blog): void
{
    array_map(fn (Site $site) => $site->expectAll('admin.php', '', '12', 'native'), [$shop, $neighbour, $blog]);
    expect($shop->ask('admin.php', 'own')['page'] === 'refused', 'the first request to be refused');
    $shop->expectAll('admin.php', 'own', '12', 'upstream');
    $shop->expectAll('index.php', '', '12', 'native');
    array_map(fn (Site $site) => $site->expectAll('admin.php', '', '12', 'native'), [$neighbour, $blog]);
    expect(str_contains($shop->ask('admin.php')['reason'], 'overrides _realpath()'), 'the status to say why');
    expect($blog->ask('admin.php')['reason'] === null, 'the other pool to learn nothing');

    $log = $server->errors();
    $line = "~^smarty_native: .*$shop->root/admin.php.*overrides _realpath\(\).* smarty_native.enabled=0$~";
    expect(count($log) === 1 && preg_match($line, $log[0]) === 1, 'one line in the log', implode("\n", $log));
    echo "ok    one refused request, and then upstream for that script alone, in every worker\n";
}

function check_compiled_files(Site $shop): void
{
    $before = $shop->compiledFiles();
    $shop->expectAll('admin.php', '', '12', 'upstream');
    $shop->expectAll('index.php', '', '12', 'native');
    expect(count($before) === 1 && $shop->compiledFiles() === $before, 'neither engine to replace the compiled file');

    file_put_contents("$shop->root/page.tpl", 'edited');
    touch("$shop->root/page.tpl", time() + 2);
    $shop->expectAll('index.php', '', 'edited', 'native');
    echo "ok    the two engines share a folder of compiled files\n";
}

function check_new_workers(Site $shop): void
{
    $worker = $shop->ask('admin.php')['worker'];
    exec("kill -KILL $worker");
    // A signal takes effect later. Until then the worker can still accept a connection, which would die with it.
    for ($waits = 0; $waits < 6000 && file_exists("/proc/$worker"); $waits++) {
        usleep(10_000);
        clearstatcache();
    }
    expect(!file_exists("/proc/$worker"), 'the killed worker to be gone');
    $shop->expectAll('admin.php', 'own', 'edited', 'upstream');
    echo "ok    a new worker knows it too\n";
}

run_in_folder(function (string $folder) use ($argv): void {
    $isRoot = trim(shell_exec('id -u')) === '0';
    $pools = ['one' => '', 'other' => $isRoot ? "user = nobody\ngroup = nogroup" : ''];
    $settings = ['extension' => realpath($argv[1]), 'error_reporting' => (string) (E_ALL & ~E_DEPRECATED)];
    $server = new Fpm($folder, $settings, WORKERS, $pools);
    $shop = new Site($server, 'one', "$folder/shop", "$folder/shop-compiled");
    $neighbour = new Site($server, 'one', "$folder/neighbour", "$folder/neighbour-compiled");
    $blog = new Site($server, 'other', "$folder/blog", "$folder/blog-compiled");

    check_one_refusal($server, $shop, $neighbour, $blog);
    if ($isRoot) {
        $tenant = new Site($server, 'other', $shop->root, "$folder/tenant-compiled");
        $tenant->expectAll('admin.php', '', '12', 'native');
        echo "ok    a pool of another user runs the very same script natively\n";
    }
    check_compiled_files($shop);
    check_new_workers($shop);
});
