<?php

declare(strict_types=1);

namespace Soak;

use Random\Engine\Mt19937;
use Random\Randomizer;

/** A seeded mixture of requests, and what each must answer. */
final class Traffic
{
    /** How many of each kind there are in about a thousand. */
    private const SHARES = [
        'page' => 290,
        'edited' => 100,
        'relative' => 40,
        'relative, unchecked' => 20,
        'eval' => 100,
        'cached' => 150,
        'cached with locking' => 50,
        'cached in Redis' => 50,
        'cached once' => 50,
        'exception' => 30,
        'exit' => 20,
        'fatal' => 20,
        'syntax' => 20,
        'compiling' => 10,
        'abandoned' => 10,
        // Rare, since PHP itself never frees the stack of a Fiber that is suspended at a fatal error.
        'fatal with a Fiber' => 1,
        'recursion' => 2,
        'memory' => 2,
        'clear' => 5,
        'clear Redis' => 2,
        'clear compiled' => 2,
    ];
    private const DIALECTS = ['5', '4', '2'];
    /** Applications whose folders have the same relative paths. */
    private const SITES = ['shop', 'admin', 'locked-shop', 'locked-admin'];
    /** These take a second each. */
    private const TIME_OUT_EVERY = 20_000;

    private readonly Randomizer $random;
    /** @var list<string> */
    private array $kinds = [];
    private int $count = 0;
    private int $version = 0;

    public function __construct(private readonly string $folder, private readonly string $redis)
    {
        $this->random = new Randomizer(new Mt19937(1));
        foreach (self::SHARES as $kind => $share) {
            array_push($this->kinds, ...array_fill(0, $share, $kind));
        }
        exec('cp -r ' . escapeshellarg(dirname(__DIR__) . '/templates') . ' ' . escapeshellarg($folder));
        $this->edit();
        foreach (self::SITES as $site) {
            mkdir("$folder/$site/templates", recursive: true);
            file_put_contents("$folder/$site/templates/index.tpl", "$site {\$token}");
            // With a file in the folder's place, not even root can write there.
            foreach (str_starts_with($site, 'locked') ? self::DIALECTS : [] as $dialect) {
                touch("$folder/$site/compiled$dialect");
            }
        }
        // A folder chooses the dialect, since PHP-FPM leaks a copy of PHP_VALUE in every request that has one.
        foreach (self::DIALECTS as $dialect) {
            mkdir("$folder/$dialect");
            file_put_contents("$folder/$dialect/.user.ini", "smarty_native.standalone=$dialect\n");
            copy(dirname(__DIR__) . '/page.php', "$folder/$dialect/page.php");
        }
    }

    /** @return array<string, string> */
    public function next(?string $kind = null): array
    {
        $kind ??= $this->count++ % self::TIME_OUT_EVERY === 0 ? 'time' : null;
        $dialect = $this->pick(self::DIALECTS);
        return [
            'SCRIPT_FILENAME' => "$this->folder/$dialect/page.php",
            'DOCUMENT_ROOT' => $this->folder,
            'KIND' => $kind ?? $this->pick($this->kinds),
            'DIALECT' => $dialect,
            'TOKEN' => 't' . bin2hex($this->random->getBytes(8)),
            'ID' => 'id' . $this->random->getInt(1, 20),
            'SITE' => $this->pick(self::SITES),
            'FOLDER' => $this->folder,
            'REDIS' => $this->redis,
        ];
    }

    /** Replaces a template as a deployment would. */
    public function edit(): void
    {
        $path = "$this->folder/templates/edited.tpl";
        file_put_contents("$path.new", self::edition(++$this->version, '{$token}'));
        rename("$path.new", $path);
    }

    /** @param array<string, string> $request */
    public function isRight(array $request, string $page): bool
    {
        ['TOKEN' => $token, 'ID' => $id] = $request;
        return match ($request['KIND']) {
            'page' => $page === "<$token>($token&amp;)($id)" . strtoupper($token),
            // Edits within one second cannot be told apart, so any whole edition will do.
            'edited' => $page === self::edition((int) $page, $token),
            'relative', 'relative, unchecked' => $page === "{$request['SITE']} $token",
            'eval' => $page === $token . $id,
            'cached', 'cached with locking', 'cached in Redis', 'cached once'
                => $page === "<$id>" . str_repeat("($id)", 50) . "$token</$id>",
            'exception' => $page === 'thrown',
            'exit' => $page === '(exited)',
            'fatal', 'fatal with a Fiber', 'compiling' => $page === '(Cannot )',
            'memory' => $page === '(Allowed)',
            'time' => $page === '(Maximum)',
            'syntax' => str_contains($page, 'syntax.tpl'),
            'recursion' => str_contains($page, 'max_include_depth'),
            'abandoned' => $page === 'abandoned',
            'clear', 'clear Redis', 'clear compiled' => $page === 'cleared',
        };
    }

    public function isLatestEdition(string $page): bool
    {
        return (int) $page === $this->version;
    }

    private static function edition(int $version, string $token): string
    {
        return "$version: " . str_repeat("$token $version;", 1 + $version % 40);
    }

    /** @param list<string> $choices */
    private function pick(array $choices): string
    {
        return $choices[$this->random->getInt(0, count($choices) - 1)];
    }
}
