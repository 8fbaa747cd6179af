<?php

declare(strict_types=1);

namespace PostfixAdmin\Tests;

use function SmartyNative\Tests\expect;

/** What an administrator, and then a mailbox's owner, see on a tour of the application. It changes no data. */
final class Visit
{
    /** Each page, with a text that shows it to be that page and not an error or the login form. */
    private const ADMIN_PAGES = [
        '/main.php' => 'list.php?table=domain',
        '/list.php?table=admin' => 'edit.php?table=admin&amp;edit=',
        '/list.php?table=domain' => 'Zweigstelle K',
        '/list-virtual.php?domain=example.com' => 'sales@example.com',
        '/edit.php?table=domain&edit=example.com' => 'Tools &amp;',
        '/edit.php?table=mailbox&edit=ada@example.com' => 'Neil',
        '/edit.php?table=alias&domain=example.com' => 'value[goto]',
        '/edit.php?table=adminpassword' => 'value[oldpass]',
        '/vacation.php?username=ada@example.com' => 'fSubject',
        '/viewlog.php' => 'sales@example.com',
        '/sendmail.php' => 'fBody',
    ];
    private const USER_PAGES = [
        '/users/main.php' => 'edit-alias.php',
        '/users/edit-alias.php' => 'fGoto',
        '/users/password.php' => 'fPassword_current',
    ];

    /** @var array<string, string> Headers and body, masked. */
    public array $pages = [];
    /** @var array<string, list<string>> The parts of upstream's engine that each page used. */
    private array $engine = [];
    /** @var list<string> */
    private array $errors;
    private string $cookie = '';

    public function __construct(private readonly Site $server)
    {
        $this->tour('/login.php', Installation::ADMIN, self::ADMIN_PAGES);
        $this->tour('/users/login.php', Installation::USER, self::USER_PAGES);
        // Where upstream names one of its own files, the extension names the template.
        $this->errors = preg_replace('~ in /\S+ on line \d+$~', '', $server->pool->errors());
    }

    public function requireSameAs(self $upstream): void
    {
        $newErrors = array_diff($this->errors, $upstream->errors);
        expect($newErrors === [], 'no new line in the error log', implode("\n", $newErrors));
        foreach ($upstream->pages as $name => $expected) {
            $actual = $this->pages[$name];
            $offset = strspn($actual ^ $expected, "\0");
            $near = fn (string $bytes) => addcslashes(substr($bytes, max(0, $offset - 60), 120), "\0..\37");
            expect($actual === $expected, "$name to be the same", "before: {$near($expected)}\nnow: {$near($actual)}");
        }
    }

    /** Shows that the probe can tell when upstream runs. */
    public function requireUpstreamEngine(): void
    {
        expect(!in_array([], $this->engine, true), "upstream's engine to render every page");
    }

    public function requireNoUpstreamEngine(): void
    {
        foreach ($this->engine as $name => $parts) {
            expect($parts === [], "none of upstream's engine to run for $name", implode("\n", $parts));
        }
    }

    /** @param array<string, string> $pages */
    private function tour(string $loginPage, string $account, array $pages): void
    {
        $form = $this->record($loginPage, 'fUsername');
        preg_match('/name="token" value="(\w+)"/', $form, $token);
        $fields = ['token' => $token[1] ?? '', 'fUsername' => $account, 'fPassword' => Installation::PASSWORD];
        $answer = $this->request($loginPage, $fields + ['lang' => 'en']);
        expect(str_contains($answer, 'Location: main.php'), "$account to be let in", $answer);
        foreach ($pages as $target => $landmark) {
            $this->record($target, $landmark);
        }
    }

    private function record(string $target, string $landmark): string
    {
        $answer = $this->request($target);
        $probe = $this->server->takeProbe();
        $isComplete = str_contains($answer, $landmark) && str_contains($answer, '</html>');
        $log = implode("\n", $this->server->pool->errors());
        expect($isComplete, "$target to be a whole page with $landmark", $answer . $log);
        expect($probe['opcache'], "OPcache to hold $target");
        $this->engine[$target] = $probe['engine'];
        $this->pages[$target] = self::mask($answer);
        return $answer;
    }

    /** @param array<string, string>|null $form */
    private function request(string $target, ?array $form = null): string
    {
        $answer = $this->server->request($target, $this->cookie, $form);
        if (preg_match_all('/^Set-Cookie: (postfixadmin_session=[^;]+)/m', $answer, $cookies)) {
            $this->cookie = end($cookies[1]);
        }
        return $answer;
    }

    private static function mask(string $answer): string
    {
        return preg_replace([
            '/token(=|" value=")\K[0-9a-f]{32}/',
            '/^Set-Cookie: postfixadmin_session=\K[^;]+/m',
            '/^Last-Modified: \K[^\r]+/m',
            '/\d{4}-\d\d-\d\d[ T]\d\d:\d\d(:\d\d)?/',
        ], 'MASKED', $answer);
    }
}
