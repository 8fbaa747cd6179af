<?php

declare(strict_types=1);

namespace PostfixAdmin\Tests;

use SmartyNative\Tests\Fpm;

use function SmartyNative\Tests\expect;

/** The application on one worker, so that every request meets what the last one left behind. */
final class Site
{
    public readonly Fpm $pool;

    public function __construct(private readonly Installation $installation, ?string $extension)
    {
        $engine = $extension === null ? ['smarty_native.enabled' => '0'] : ['extension' => $extension];
        $probe = ['auto_prepend_file' => dirname(__DIR__) . '/probe.php'];
        $this->pool = new Fpm($installation->folder, $engine + $probe);
    }

    /**
     * @param array<string, string>|null $form Makes it a POST.
     * @return string The headers and the body.
     */
    public function request(string $target, string $cookie, ?array $form = null): string
    {
        $path = parse_url($target, PHP_URL_PATH);
        $body = http_build_query($form ?? []);
        return $this->pool->connect()->send("{$this->installation->application}/public$path", [
            'REQUEST_METHOD' => $form === null ? 'GET' : 'POST',
            'REQUEST_URI' => $target,
            'QUERY_STRING' => parse_url($target, PHP_URL_QUERY) ?? '',
            'SCRIPT_NAME' => $path,
            'CONTENT_TYPE' => 'application/x-www-form-urlencoded',
            'CONTENT_LENGTH' => (string) strlen($body),
            'HTTP_COOKIE' => $cookie,
            'HTTP_HOST' => 'localhost',
            'REMOTE_ADDR' => '127.0.0.1',
            'PROBE_FILE' => "{$this->pool->folder}/probe.json",
        ], $body)->receive();
    }

    /** @return array{opcache: bool, engine: list<string>} What probe.php noted of the last request. */
    public function takeProbe(): array
    {
        $file = "{$this->pool->folder}/probe.json";
        expect(is_file($file), 'the request to run to its end', $this->pool->log());
        $probe = json_decode(file_get_contents($file), true);
        unlink($file);
        return $probe;
    }
}
