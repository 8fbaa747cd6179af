<?php

namespace Smarty\BlockHandler;

use Smarty\Template;

/** A block tag that an extension offers. */
interface BlockHandlerInterface
{
    /**
     * @param array $params
     * @param string|null $content
     * @param bool $repeat
     * @return mixed
     */
    public function handle($params, $content, Template $template, &$repeat);

    public function isCacheable(): bool;
}
