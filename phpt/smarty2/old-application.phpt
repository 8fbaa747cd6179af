--TEST--
An application in the style of its time: a subclass, plugins that require others, a compiler function and a resource
--INI--
smarty_native.standalone=2
include_path={PWD}/../../php-entry
--FILE--
<?php

require __DIR__ . '/../helpers.inc';

load_smarty_2();
class_exists('Smarty', false) || require 'Smarty.class.php';

class Pages
{
    public $rows = ['body' => '{box title=$title|shout}{t}Hello {$user->name}{/t} {choose from=$sizes}{/box}'];

    public function source($name, &$source, &$smarty)
    {
        $source = $this->rows[$name] ?? null;
        return $source !== null;
    }

    public function timestamp($name, &$time, &$smarty)
    {
        $time = 1;
        return isset($this->rows[$name]);
    }

    public function yes($name, &$smarty)
    {
        return true;
    }
}

class Site extends Smarty
{
    public function __construct()
    {
        parent::__construct();
        $this->plugins_dir[] = scratch('plugins');
        $this->autoload_filters = ['output' => ['trimwhitespace'], 'pre' => ['comments']];
        $this->register_resource('db', [new Pages(), 'source', 'timestamp', 'yes', 'yes']);
        $this->register_block('t', [&$this, 'translate']);
    }

    public function translate($params, $content, &$smarty, &$repeat)
    {
        return $repeat ? '' : str_replace('Hello', 'Hallo', $content);
    }

    public function fetch($name, $cache_id = null, $compile_id = null, $display = false)
    {
        return parent::fetch($name, $cache_id, 'de', $display);
    }
}

put('plugins/function.choose.php', '<?php
    function smarty_function_choose($params, &$smarty) {
        require_once $smarty->_get_plugin_filepath("shared", "escape_special_chars");
        require_once $smarty->_get_plugin_filepath("function", "html_options");
        $outer = $smarty->_tag_stack[count($smarty->_tag_stack) - 1];
        return smarty_function_escape_special_chars("<$outer[0]&amp;>")
            . smarty_function_html_options(["options" => $params["from"], "selected" => 1], $smarty);
    }');
put('plugins/modifier.shout.php', '<?php
    require_once SMARTY_DIR . "plugins/modifier.truncate.php";
    function smarty_modifier_shout($text) { return strtoupper(smarty_modifier_truncate($text, 10)); }');
put('plugins/modifier.day.php', '<?php
    require_once $smarty->_get_plugin_filepath("shared", "make_timestamp");
    function smarty_modifier_day($date) { return date("D", smarty_make_timestamp($date)); }');
put('plugins/block.box.php', '<?php
    function smarty_block_box($params, $content, &$smarty, &$repeat) {
        if ($repeat) { return; }
        $saved = $smarty->_tpl_vars;
        ob_start();
        $smarty->_smarty_include(["smarty_include_tpl_file" => "box", "smarty_include_vars" => $params + compact("content")]);
        $smarty->_tpl_vars = $saved;
        return ob_get_clean();
    }');
put('plugins/compiler.set.php', '<?php
    function smarty_compiler_set($text, &$compiler) {
        $params = $compiler->_parse_attrs($text);
        isset($params["to"]) || $compiler->_syntax_error("set: no value", E_USER_WARNING);
        return "\$this->_tpl_vars[$params[name]] = " . ($params["to"] ?? 0) . ";";
    }');
put('plugins/prefilter.comments.php', '<?php
    function smarty_prefilter_comments($source, &$compiler) { return preg_replace("/<!--#.*-->/U", $compiler->_current_file, $source); }');
put('plugins/function.snippet.php', '<?php
    function smarty_function_snippet($params, &$smarty) {
        require_once SMARTY_DIR . "plugins/function.eval.php";
        require_once SMARTY_CORE_DIR . "core.load_plugins.php";
        smarty_core_load_plugins(["plugins" => [["modifier", "escape", null, null, false]]], $smarty);
        $smarty->_compile_source("snippet", $params["code"], $compiled);
        ob_start();
        $smarty->_eval("?>" . $compiled);
        return smarty_modifier_escape(ob_get_clean()) . smarty_function_eval(["var" => $params["code"]], $smarty);
    }');
put('configs/site.conf', "name = Shop\n[de]\nname = Laden\n", -60);

$smarty = smarty_2([
    'page' => '{config_load file="site.conf" section="de"}{#name#} <!--# name -->
        {set name=title to=$user->name|cat:" has a long name"}{set name=zero}{include file="db:body"}
        {"2020-01-02"|day} {snippet code=$code} {php}echo $this->get_config_vars("name");{/php} {include file="db:none"}',
    'box' => '<h1>{$title}</h1>{$content}',
], 'Site');
$user = new stdClass();
$smarty->assign_by_ref('user', $user);
$smarty->assign(['sizes' => ['S', 'M'], 'code' => '<{$zero}>']);
$user->name = 'Ann';
$smarty->display('page');
echo "\n", json_encode([$smarty->template_exists('db:body'), $smarty->template_exists('db:none')]);
?>
--EXPECT--
[Smarty error: [in page line 2]: syntax error: set: no value]Laden page
<h1>ANN HAS...</h1>Hallo Ann &lt;box&amp;&gt;<option label="S" value="0">S</option>
<option label="M" value="1" selected="selected">M</option>
Thu &lt;0&gt;<0> Laden [Smarty error: unable to read resource: &quot;db:none&quot;]
[true,false]
