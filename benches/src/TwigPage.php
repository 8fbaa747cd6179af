<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

use Twig\Environment;
use Twig\Loader\FilesystemLoader;
use Twig\TwigFilter;
use Twig\TwigFunction;

/** Twig as in production: it does not look for edits. Its templates escape just what Smarty's do. */
final class TwigPage implements Page
{
    private const NAME = 'page.twig';

    private readonly Environment $twig;

    /** @param array<string, mixed> $data */
    public function __construct(string $folder, Workload $workload, private readonly array $data)
    {
        $options = ['cache' => "$folder/compiled", 'autoescape' => false];
        $this->twig = new Environment(new FilesystemLoader("$folder/templates"), $options);
        foreach ($workload->modifiers + $workload->blockTags as $name => $plugin) {
            $this->twig->addFilter(new TwigFilter($name, $plugin));
        }
        foreach ($workload->tags as $name => $plugin) {
            $this->twig->addFunction(new TwigFunction($name, $plugin));
        }
    }

    public function render(): string
    {
        return $this->twig->render(self::NAME, $this->data);
    }

    public function repeat(int $times): void
    {
        for ($twig = $this->twig, $data = $this->data; $times > 0; $times--) {
            $twig->render(self::NAME, $data);
        }
    }
}
