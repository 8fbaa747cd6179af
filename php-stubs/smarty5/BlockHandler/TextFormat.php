<?php

namespace Smarty\BlockHandler;

use Smarty\Template;

/** The built-in `{textformat}`. */
class TextFormat extends Base
{
    /**
     * @param array $params
     * @param string|null $content
     * @param bool $repeat
     * @return string|null
     */
    public function handle($params, $content, Template $template, &$repeat)
    {
        return \SmartyNative\builtin_block('textformat', $params, $content, $template);
    }
}
