<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN">
<context>
<name>Yiyang</name>
<message><source>&amp;Compare</source><translation>对比(&amp;C)</translation></message>
<message><source>&amp;Edit</source><translation>编辑(&amp;E)</translation></message>
<message><source>&amp;File</source><translation>文件(&amp;F)</translation></message>
<message><source>&amp;Help</source><translation>帮助(&amp;H)</translation></message>
<message><source>&amp;Play</source><translation>播放(&amp;P)</translation></message>
<message><source>&amp;Tools</source><translation>工具(&amp;T)</translation></message>
<message><source>&amp;View</source><translation>视图(&amp;V)</translation></message>
<message><source>A Mandarin speech synthesiser whose prosody you can see, compare and edit.</source><translation>韵律看得见、可对比、可编辑的汉语语音合成器。</translation></message>
<message><source>A dotted line marks a doubtful reading. To change one, right-click or press Enter.</source><translation>虚线标出拿不准的多音字。右键或按回车键可改读音。</translation></message>
<message><source>A folder with an MP3 file for each line</source><translation>每行一个 MP3 文件，放在一个文件夹里</translation></message>
<message><source>A neutral tone shows only after another syllable. Say the two together.</source><translation>轻声要跟在别的音节后面才听得出来，请连起来读。</translation></message>
<message><source>A sound track at 48 kHz, and subtitles that match it, for a video editor.</source><translation>48 kHz 的音轨和与之对齐的字幕，供视频剪辑软件使用。</translation></message>
<message><source>About Yiyang</source><translation>关于抑扬</translation></message>
<message><source>Above 0 means that B was better.</source><translation>大于 0 表示 B 更好。</translation></message>
<message><source>Add</source><translation>添加</translation></message>
<message><source>Add a style file…</source><translation>添加风格文件…</translation></message>
<message><source>Add a voice file…</source><translation>添加音库文件…</translation></message>
<message><source>Add or remove a break</source><translation>添加或移除停顿</translation></message>
<message><source>Additive patterns</source><translation>叠加模式</translation></message>
<message><source>Address</source><translation>地址</translation></message>
<message><source>Advice</source><translation>建议</translation></message>
<message><source>After: {settings}</source><translation>之后：{settings}</translation></message>
<message><source>All files</source><translation>所有文件</translation></message>
<message><source>All texts</source><translation>所有文本</translation></message>
<message><source>All warnings</source><translation>全部警告</translation></message>
<message><source>Allowed web pages</source><translation>允许的网页</translation></message>
<message><source>Always read this word so</source><translation>以后都这样读这个词</translation></message>
<message><source>An MP3 file for each chapter</source><translation>每章一个 MP3 文件</translation></message>
<message><source>Anki deck</source><translation>Anki 牌组</translation></message>
<message><source>Any will do</source><translation>可随意填写</translation></message>
<message><source>Applies to</source><translation>用于</translation></message>
<message><source>Arrow keys choose a syllable and change its pitch.</source><translation>用方向键选择音节并调整音高。</translation></message>
<message><source>As English</source><translation>英语发音</translation></message>
<message><source>As recorded</source><translation>原声</translation></message>
<message><source>As the system</source><translation>跟随系统</translation></message>
<message><source>Attempts: {attempts}. Words: {words}. Days of practice: {days}.</source><translation>练习 {attempts} 次，{words} 个词，共 {days} 天。</translation></message>
<message><source>Audio</source><translation>音频</translation></message>
<message><source>Audiobook</source><translation>有声书</translation></message>
<message><source>Author</source><translation>作者</translation></message>
<message><source>Back</source><translation>后退</translation></message>
<message><source>Before and after</source><translation>前后对比</translation></message>
<message><source>Before another third tone, a third tone rises like a second.</source><translation>两个三声相连，前一个要像二声那样上扬。</translation></message>
<message><source>Before: {settings}</source><translation>之前：{settings}</translation></message>
<message><source>Bookmark</source><translation>加书签</translation></message>
<message><source>Bookmark this sentence</source><translation>给这一句加书签</translation></message>
<message><source>Bookmarks</source><translation>书签</translation></message>
<message><source>Break after</source><translation>其后停顿</translation></message>
<message><source>Breaks and polyphones are taught by Google's BERT (Apache-2.0), on text that includes the Debian Administrator's Handbook (CC BY-SA 3.0).</source><translation>停顿和多音字由 Google 的 BERT（Apache-2.0）教出，所用文本包括《Debian 管理员手册》（CC BY-SA 3.0）。</translation></message>
<message><source>Breath group</source><translation>呼吸群</translation></message>
<message><source>Build a voice from a folder…</source><translation>用文件夹制作音库…</translation></message>
<message><source>Build the voice…</source><translation>制作音库…</translation></message>
<message><source>Building {name}</source><translation>制作 {name}</translation></message>
<message><source>By 13 semitones</source><translation>提高 13 个半音</translation></message>
<message><source>By 9 semitones</source><translation>提高 9 个半音</translation></message>
<message><source>By segments</source><translation>分段</translation></message>
<message><source>By tone</source><translation>按声调</translation></message>
<message><source>By tone pair, with the first tone on the left</source><translation>按声调组合（左侧为前一个字的声调）</translation></message>
<message><source>Cancel</source><translation>取消</translation></message>
<message><source>Cancelled. No file was left half written.</source><translation>已取消，没有留下不完整的文件。</translation></message>
<message><source>Cannot be spoken: {text}</source><translation>无法朗读：{text}</translation></message>
<message><source>Cannot tell</source><translation>无法判断</translation></message>
<message><source>Change</source><translation>修改</translation></message>
<message><source>Changed syllable</source><translation>有变化的音节</translation></message>
<message><source>Changes apply to all the selected text.</source><translation>修改将用于全部所选文字。</translation></message>
<message><source>Chapters</source><translation>章节</translation></message>
<message><source>Chapters…</source><translation>章节…</translation></message>
<message><source>Child, made from Yue Tan</source><translation>童声（由 Yue Tan 变换）</translation></message>
<message><source>Choose a microphone, and say a few words as loudly as you will read.</source><translation>选一个麦克风，再用朗读时的音量说几个字。</translation></message>
<message><source>Choose another mode or NS to see and hear what changes.</source><translation>换一个模式或 NS，即可看到、听到其中的变化。</translation></message>
<message><source>Choose another name, of letters, digits and spaces.</source><translation>请换一个名称，只用文字、数字和空格。</translation></message>
<message><source>Choose some words above. Or open a text, or type one in Lesson.</source><translation>请在上方选择词语，或打开一段文本，或在“课堂”中输入。</translation></message>
<message><source>Class</source><translation>词性</translation></message>
<message><source>Close</source><translation>关闭</translation></message>
<message><source>Codeword {code}</source><translation>码字 {code}</translation></message>
<message><source>Codewords of this tone, and their probabilities</source><translation>本声调的码字及其概率</translation></message>
<message><source>Copy</source><translation>复制</translation></message>
<message><source>Copy prosody</source><translation>套用韵律</translation></message>
<message><source>Copy the recording's prosody</source><translation>套用录音的韵律</translation></message>
<message><source>Cut</source><translation>剪切</translation></message>
<message><source>Dark</source><translation>深色</translation></message>
<message><source>Dictionary</source><translation>用户词典</translation></message>
<message><source>Dictionary tones</source><translation>本调</translation></message>
<message><source>Dictionary…</source><translation>用户词典…</translation></message>
<message><source>Digit by digit</source><translation>逐位读数字</translation></message>
<message><source>Downgraded model 1: without the next tone</source><translation>一级降级模型：不看后一声调</translation></message>
<message><source>Downgraded model 2: without the previous tone</source><translation>二级降级模型：不看前一声调</translation></message>
<message><source>Downgraded model 3: this tone alone</source><translation>三级降级模型：只看本声调</translation></message>
<message><source>Draw</source><translation>手绘</translation></message>
<message><source>Draw contours</source><translation>手绘曲线</translation></message>
<message><source>Due today ({count})</source><translation>今日待复习（{count}）</translation></message>
<message><source>Earlier</source><translation>更早</translation></message>
<message><source>Emphasis</source><translation>强调</translation></message>
<message><source>Emphasise</source><translation>强调</translation></message>
<message><source>End of this chapter</source><translation>读完本章</translation></message>
<message><source>English has no codewords.</source><translation>英文没有码字。</translation></message>
<message><source>English words</source><translation>英文</translation></message>
<message><source>Example</source><translation>例句</translation></message>
<message><source>Export</source><translation>导出</translation></message>
<message><source>Export WAV…</source><translation>导出 WAV…</translation></message>
<message><source>Export the history as CSV…</source><translation>将记录导出为 CSV…</translation></message>
<message><source>Exported {name} and {count} more.</source><translation>已导出 {name} 和另外 {count} 个文件。</translation></message>
<message><source>Exported {name}.</source><translation>已导出 {name}。</translation></message>
<message><source>Exporting {name}</source><translation>导出 {name}</translation></message>
<message><source>Export…</source><translation>导出…</translation></message>
<message><source>Faster</source><translation>加速</translation></message>
<message><source>Female reader</source><translation>女朗读者</translation></message>
<message><source>Files</source><translation>文件</translation></message>
<message><source>Find</source><translation>查找</translation></message>
<message><source>Find next</source><translation>查找下一个</translation></message>
<message><source>Find previous</source><translation>查找上一个</translation></message>
<message><source>Find…</source><translation>查找…</translation></message>
<message><source>Finish now</source><translation>提前结束</translation></message>
<message><source>Folder of recordings</source><translation>录音所在的文件夹</translation></message>
<message><source>Folder to record into</source><translation>保存录音的文件夹</translation></message>
<message><source>For a class. Readings are written as the Lesson page shows them.</source><translation>供课堂使用。注音方式与“课堂”页面上的一致。</translation></message>
<message><source>For a phone or a player, which shows the title, author and chapters.</source><translation>供手机或播放器使用，会显示书名、作者和章节。</translation></message>
<message><source>For one M4B file, install the program ffmpeg.</source><translation>要导出单个 M4B 文件，请安装 ffmpeg 程序。</translation></message>
<message><source>Format</source><translation>格式</translation></message>
<message><source>From here</source><translation>从此处</translation></message>
<message><source>From now on {word} is read {pinyin}.</source><translation>今后“{word}”读作 {pinyin}。</translation></message>
<message><source>From the clipboard: {text}</source><translation>来自剪贴板：{text}</translation></message>
<message><source>From the dictionary. Type over it to change it.</source><translation>来自词典。直接输入即可修改。</translation></message>
<message><source>Full model</source><translation>完整模型</translation></message>
<message><source>Gap after each line</source><translation>每行后停顿</translation></message>
<message><source>Go down to the bottom of your voice, and stay there a moment.</source><translation>降到最低音，并稍作停留。</translation></message>
<message><source>Handout to print (PDF)</source><translation>可打印的讲义（PDF）</translation></message>
<message><source>Handout with sound (HTML)</source><translation>有声讲义（HTML）</translation></message>
<message><source>Harmonic plus noise</source><translation>谐波加噪声</translation></message>
<message><source>Hear an example</source><translation>听示范</translation></message>
<message><source>Hear it</source><translation>听辨</translation></message>
<message><source>Hear it again (Space)</source><translation>再听一遍（空格键）</translation></message>
<message><source>Hear my last take</source><translation>回放刚才的录音</translation></message>
<message><source>Hear my recording</source><translation>听我的录音</translation></message>
<message><source>Hear my voice with the right tones</source><translation>听我的声音配上正确声调</translation></message>
<message><source>Hear the model</source><translation>听示范</translation></message>
<message><source>Hear this speaker</source><translation>试听这位发音人</translation></message>
<message><source>Heard</source><translation>听到</translation></message>
<message><source>Hide the previous contour</source><translation>隐藏之前的曲线</translation></message>
<message><source>Higher</source><translation>升高</translation></message>
<message><source>Hum</source><translation>哼唱</translation></message>
<message><source>Hum the contour</source><translation>哼唱音高曲线</translation></message>
<message><source>Import a PitchTier…</source><translation>导入 PitchTier…</translation></message>
<message><source>Import into Legado</source><translation>导入“阅读”（Legado）</translation></message>
<message><source>Import rules</source><translation>导入规则</translation></message>
<message><source>Import…</source><translation>导入…</translation></message>
<message><source>In the plot</source><translation>在曲线图中</translation></message>
<message><source>In the plot, drag a contour to move its pitch, a syllable's right edge to change its length, and the bar below to change its loudness. Hold Shift to draw. Double-click a syllable to hear it, or its edge to add or remove a break.</source><translation>在图中拖动曲线可改变音高，拖动音节右边缘可改变音长，拖动下方横条可改变响度。按住 Shift 可手绘曲线。双击音节可试听，双击其边缘可添加或移除停顿。</translation></message>
<message><source>Inside the model</source><translation>模型内部</translation></message>
<message><source>It fell. Hold the pitch high to the very end.</source><translation>音降下来了。请把高音保持到最后。</translation></message>
<message><source>It is too long. Say it in under a second.</source><translation>读得太长，请在一秒内读完。</translation></message>
<message><source>It is too loud. Move back, or turn the microphone down.</source><translation>声音太响，请离远一些或调低麦克风音量。</translation></message>
<message><source>It is too quiet. Move closer to the microphone.</source><translation>声音太轻，请靠近麦克风。</translation></message>
<message><source>It is too short. Hold the vowel a little longer.</source><translation>读得太短，请把元音拉长一些。</translation></message>
<message><source>It rose too soon. Go lower first, and stay there a moment.</source><translation>上扬得太早。先降得更低，并稍作停留。</translation></message>
<message><source>It rose. Start high at once, and hold the pitch level.</source><translation>音升上去了。一开始就要高，并保持平稳。</translation></message>
<message><source>It sounded like {syllable}. Listen to the model, and try again.</source><translation>听起来像 {syllable}。请听示范，再试一次。</translation></message>
<message><source>It started too high. Start low, and sink gently.</source><translation>起音太高。从低音开始，缓缓下沉。</translation></message>
<message><source>It started too low. Start at the top of your voice and fall.</source><translation>起音太低。请从最高音往下降。</translation></message>
<message><source>It stayed level. Let the pitch drop all the way.</source><translation>读平了。让音一直降到底。</translation></message>
<message><source>It stayed level. Start lower, so that there is room to rise.</source><translation>读平了。起音低一些，才有上扬的余地。</translation></message>
<message><source>It stayed low too long. Start rising sooner, and end high.</source><translation>低音停留太久。早一点上扬，收在高音。</translation></message>
<message><source>It was: {tones}.</source><translation>正确答案：{tones}。</translation></message>
<message><source>Its start or end is cut off. Leave a moment of silence on each side.</source><translation>开头或结尾没录全，请在前后各留一点空白。</translation></message>
<message><source>Keep anyway</source><translation>仍然保留</translation></message>
<message><source>Keep as a list…</source><translation>存为词表…</translation></message>
<message><source>Keep it low, and do not rise before the next syllable.</source><translation>保持低音，在下一个音节之前不要上扬。</translation></message>
<message><source>Language</source><translation>语言</translation></message>
<message><source>Larger text</source><translation>放大文字</translation></message>
<message><source>Last 7 days</source><translation>最近 7 天</translation></message>
<message><source>Latest tries</source><translation>最近几次</translation></message>
<message><source>Lay a recording over the plot…</source><translation>在图上叠加录音…</translation></message>
<message><source>Layered contours</source><translation>分层曲线</translation></message>
<message><source>Length</source><translation>音长</translation></message>
<message><source>Lesson</source><translation>课堂</translation></message>
<message><source>Lesson pack</source><translation>教学包</translation></message>
<message><source>Let phones and other computers connect, with a token</source><translation>允许手机和其他电脑凭令牌连接</translation></message>
<message><source>Lift the voice</source><translation>提高嗓音</translation></message>
<message><source>Light</source><translation>浅色</translation></message>
<message><source>Linear</source><translation>线性</translation></message>
<message><source>Linear prediction (LPC)</source><translation>线性预测（LPC）</translation></message>
<message><source>Listening takes Chinese words of up to {count} syllables. Go on to the next.</source><translation>听辨只适用于不超过 {count} 个音节的中文词语。请继续下一个。</translation></message>
<message><source>Listening test</source><translation>听辨测试</translation></message>
<message><source>Listening test…</source><translation>听辨测试…</translation></message>
<message><source>Listening…</source><translation>正在听…</translation></message>
<message><source>Longer</source><translation>加长</translation></message>
<message><source>Loop</source><translation>循环</translation></message>
<message><source>Louder</source><translation>加重</translation></message>
<message><source>Loudness</source><translation>响度</translation></message>
<message><source>Lower</source><translation>降低</translation></message>
<message><source>Made from other syllables</source><translation>由其他音节拼成</translation></message>
<message><source>Main stress</source><translation>主重音</translation></message>
<message><source>Mainland</source><translation>大陆</translation></message>
<message><source>Make the voice and style…</source><translation>生成音库和风格…</translation></message>
<message><source>Male reader</source><translation>男朗读者</translation></message>
<message><source>Man, made from Yue Tan</source><translation>男声（由 Yue Tan 变换）</translation></message>
<message><source>Mandarin accent</source><translation>普通话口音</translation></message>
<message><source>Manual</source><translation>使用手册</translation></message>
<message><source>Markov chain</source><translation>马尔可夫链</translation></message>
<message><source>Mean {mean}, standard deviation {deviation}. Sentences: {count}.</source><translation>平均分 {mean}，标准差 {deviation}，共 {count} 句。</translation></message>
<message><source>Meaning</source><translation>释义</translation></message>
<message><source>Meanings come from CC-CEDICT, and the HSK levels from Yanis Zafirópulos's complete-hsk-vocabulary (MIT).</source><translation>释义来自 CC-CEDICT，HSK 词表来自 Yanis Zafirópulos 的 complete-hsk-vocabulary（MIT）。</translation></message>
<message><source>Measuring the recording…</source><translation>正在分析录音…</translation></message>
<message><source>Melody and rhythm</source><translation>语调与节奏</translation></message>
<message><source>Menus</source><translation>菜单</translation></message>
<message><source>Microphone</source><translation>麦克风</translation></message>
<message><source>Microphone level</source><translation>麦克风音量</translation></message>
<message><source>Ming (man)</source><translation>Ming（男声）</translation></message>
<message><source>Mode-A searches for the likeliest states.</source><translation>Mode-A 自动找出最可能的状态。</translation></message>
<message><source>Mode-B sets three states by rule, from the breath groups (*) and the words.</source><translation>Mode-B 根据呼吸群（*）和词语，按规则定出三个状态。</translation></message>
<message><source>Moderate</source><translation>中等</translation></message>
<message><source>More than one sound was heard. Say the syllable once.</source><translation>听到不止一个声音，请只读一遍。</translation></message>
<message><source>Most accurate</source><translation>最准确</translation></message>
<message><source>Most sentences</source><translation>最多句数</translation></message>
<message><source>NS is how many states, or stages of pitch, a clause has.</source><translation>NS 是状态数，即一个分句的音高分几个阶段。</translation></message>
<message><source>Name for the menus:</source><translation>在菜单中显示的名称：</translation></message>
<message><source>Name of the list</source><translation>词表名称</translation></message>
<message><source>New</source><translation>新建</translation></message>
<message><source>New token</source><translation>更换令牌</translation></message>
<message><source>Next</source><translation>下一条</translation></message>
<message><source>Next chapter</source><translation>下一章</translation></message>
<message><source>Next round</source><translation>下一轮</translation></message>
<message><source>Next sentence</source><translation>下一句</translation></message>
<message><source>Next syllable</source><translation>下一个音节</translation></message>
<message><source>No clear tone was heard. Say it aloud, a little longer.</source><translation>没有听到清楚的声调。请读出声，稍微拉长一些。</translation></message>
<message><source>No sandhi</source><translation>无变调</translation></message>
<message><source>No steady vowel was heard. Say it aloud, on one level note.</source><translation>没有听到稳定的元音，请用平调大声读。</translation></message>
<message><source>None</source><translation>无</translation></message>
<message><source>Normal text size</source><translation>标准文字大小</translation></message>
<message><source>Normal zoom</source><translation>恢复缩放</translation></message>
<message><source>Not a role</source><translation>不是角色</translation></message>
<message><source>Not found</source><translation>找不到</translation></message>
<message><source>Nothing changed, because your own contours replace the model's.</source><translation>没有变化，因为你自己的曲线取代了模型的曲线。</translation></message>
<message><source>Nothing changed: {settings} gives this sentence the same pitch, to half a semitone.</source><translation>没有变化：用 {settings} 读这句话，音高相差不到半个半音。</translation></message>
<message><source>Nothing has been practised yet.</source><translation>还没有练习过。</translation></message>
<message><source>Nothing is due today. Choose some new words above.</source><translation>今天没有要复习的词。请在上方选择新词。</translation></message>
<message><source>Nothing was heard. Check the microphone.</source><translation>没有听到声音，请检查麦克风。</translation></message>
<message><source>Nothing: skip it</source><translation>留空则跳过</translation></message>
<message><source>Off</source><translation>关</translation></message>
<message><source>One M4B file with chapters</source><translation>一个带章节的 M4B 文件</translation></message>
<message><source>One file</source><translation>一个文件</translation></message>
<message><source>One file for each chapter</source><translation>每章一个文件</translation></message>
<message><source>One file for each line, named by its text</source><translation>每行一个文件，以文字命名</translation></message>
<message><source>One file for each line, numbered</source><translation>每行一个文件，按序号命名</translation></message>
<message><source>Only the selected text</source><translation>只导出选中的文字</translation></message>
<message><source>Open</source><translation>打开</translation></message>
<message><source>Open it again</source><translation>重新打开</translation></message>
<message><source>Open recent</source><translation>最近打开</translation></message>
<message><source>Open the report</source><translation>打开报告</translation></message>
<message><source>OpenAI base URL</source><translation>OpenAI 接口地址</translation></message>
<message><source>Opening {name}…</source><translation>正在打开 {name}…</translation></message>
<message><source>Open…</source><translation>打开…</translation></message>
<message><source>Other programs can speak through Yiyang for as long as it is open.</source><translation>抑扬运行期间，其他程序可以用它来朗读。</translation></message>
<message><source>Other words or pinyin…</source><translation>其他词语或拼音…</translation></message>
<message><source>Output device</source><translation>输出设备</translation></message>
<message><source>Overlap and add (PSOLA)</source><translation>叠接相加（PSOLA）</translation></message>
<message><source>P&amp;ractice</source><translation>练习(&amp;R)</translation></message>
<message><source>Page</source><translation>书页</translation></message>
<message><source>Pages</source><translation>目录</translation></message>
<message><source>Paste</source><translation>粘贴</translation></message>
<message><source>Pause</source><translation>暂停</translation></message>
<message><source>Pause after</source><translation>停顿时长</translation></message>
<message><source>Phrase</source><translation>韵律短语</translation></message>
<message><source>Pick the tone of each syllable, with the keys 1 to 5.</source><translation>用数字键 1 到 5 选出每个音节的声调。</translation></message>
<message><source>Pin</source><translation>固定</translation></message>
<message><source>Pin these settings</source><translation>固定当前设置</translation></message>
<message><source>Pinyin</source><translation>拼音</translation></message>
<message><source>Pitch</source><translation>音高</translation></message>
<message><source>Pitch (Praat PitchTier)</source><translation>音高（Praat PitchTier）</translation></message>
<message><source>Pitch contour</source><translation>音高曲线</translation></message>
<message><source>Pitch of the model and of your recording</source><translation>示范与你的录音的音高</translation></message>
<message><source>Pitch range</source><translation>调域</translation></message>
<message><source>Pitch scale</source><translation>音高刻度</translation></message>
<message><source>Pitch waveforms (TIPW)</source><translation>基音波形（TIPW）</translation></message>
<message><source>Pitch-contour HMM</source><translation>音高曲线 HMM</translation></message>
<message><source>Place in the text</source><translation>阅读位置</translation></message>
<message><source>Places</source><translation>处数</translation></message>
<message><source>Places that it changes in this text: {count}</source><translation>它在本文中改动 {count} 处</translation></message>
<message><source>Play</source><translation>播放</translation></message>
<message><source>Play all</source><translation>播放全文</translation></message>
<message><source>Play before and after</source><translation>播放前后对比</translation></message>
<message><source>Play from the caret</source><translation>从光标处播放</translation></message>
<message><source>Play or pause (Space)</source><translation>播放或暂停（空格键）</translation></message>
<message><source>Play the first (1)</source><translation>播放第一遍 (1)</translation></message>
<message><source>Play the second (2)</source><translation>播放第二遍 (2)</translation></message>
<message><source>Play the selection</source><translation>播放所选内容</translation></message>
<message><source>Play this sentence</source><translation>播放这句话</translation></message>
<message><source>Play this syllable</source><translation>播放这个音节</translation></message>
<message><source>Port</source><translation>端口</translation></message>
<message><source>Practise</source><translation>练习</translation></message>
<message><source>Practise the missed ones</source><translation>练习答错的</translation></message>
<message><source>Practise the weak words</source><translation>练习薄弱词语</translation></message>
<message><source>Predict breaks</source><translation>自动预测停顿</translation></message>
<message><source>Previous</source><translation>上一条</translation></message>
<message><source>Previous chapter</source><translation>上一章</translation></message>
<message><source>Previous sentence</source><translation>上一句</translation></message>
<message><source>Previous syllable</source><translation>上一个音节</translation></message>
<message><source>Progress</source><translation>进度</translation></message>
<message><source>Projects and documents</source><translation>项目和文档</translation></message>
<message><source>Pronunciation</source><translation>读法</translation></message>
<message><source>Prosodic word</source><translation>韵律词</translation></message>
<message><source>Prosody model</source><translation>韵律模型</translation></message>
<message><source>Purpose</source><translation>用途</translation></message>
<message><source>Quit</source><translation>退出</translation></message>
<message><source>Quoted speech</source><translation>引号里的话</translation></message>
<message><source>Rate</source><translation>语速</translation></message>
<message><source>Read</source><translation>阅读</translation></message>
<message><source>Read it as prose</source><translation>按普通文本朗读</translation></message>
<message><source>Read it as you normally would.</source><translation>请像平常一样朗读。</translation></message>
<message><source>Read it straight through</source><translation>改为连续朗读</translation></message>
<message><source>Read what is copied</source><translation>朗读复制的文本</translation></message>
<message><source>Reading</source><translation>读音</translation></message>
<message><source>Readings</source><translation>注音方式</translation></message>
<message><source>Ready rules</source><translation>现成的规则</translation></message>
<message><source>Recent files</source><translation>最近的文件</translation></message>
<message><source>Record</source><translation>录音</translation></message>
<message><source>Record (Space)</source><translation>录音（空格键）</translation></message>
<message><source>Record single syllables…</source><translation>录制单个音节…</translation></message>
<message><source>Record this sentence</source><translation>录下这句话</translation></message>
<message><source>Record your voice and style…</source><translation>录制你的音库和风格…</translation></message>
<message><source>Record {count} more to reach the least that builds.</source><translation>至少还要录 {count} 条才能制作。</translation></message>
<message><source>Recorded in</source><translation>录音来源</translation></message>
<message><source>Recorder</source><translation>录音向导</translation></message>
<message><source>Recording</source><translation>录音</translation></message>
<message><source>Recording of this sentence</source><translation>这句话的录音</translation></message>
<message><source>Recording. Read the sentence, then press Record again.</source><translation>正在录音。请读出这句话，然后再按一次“录音”。</translation></message>
<message><source>Recordings so far</source><translation>已录条数</translation></message>
<message><source>Recurrent network</source><translation>循环神经网络</translation></message>
<message><source>Reduced</source><translation>减弱</translation></message>
<message><source>Regular expression</source><translation>正则表达式</translation></message>
<message><source>Remember</source><translation>记住</translation></message>
<message><source>Remove</source><translation>移除</translation></message>
<message><source>Remove all pins</source><translation>移除所有固定项</translation></message>
<message><source>Remove pin</source><translation>移除固定项</translation></message>
<message><source>Remove the bookmark</source><translation>删除书签</translation></message>
<message><source>Remove the list {name}? What you have practised is kept.</source><translation>要删除词表“{name}”吗？练习记录会保留。</translation></message>
<message><source>Remove the recording</source><translation>移除录音</translation></message>
<message><source>Remove this list</source><translation>删除此词表</translation></message>
<message><source>Renderer</source><translation>合成方法</translation></message>
<message><source>Replace</source><translation>替换</translation></message>
<message><source>Replace the list {name}?</source><translation>要替换词表“{name}”吗？</translation></message>
<message><source>Research data</source><translation>研究数据</translation></message>
<message><source>Reset all edits</source><translation>重置所有修改</translation></message>
<message><source>Reset the selection</source><translation>还原所选内容</translation></message>
<message><source>Restore defaults</source><translation>恢复默认值</translation></message>
<message><source>Results</source><translation>结果</translation></message>
<message><source>Right</source><translation>正确</translation></message>
<message><source>Right tones: {right} of {total}.</source><translation>{total} 个声调中读对 {right} 个。</translation></message>
<message><source>Right.</source><translation>答对了。</translation></message>
<message><source>Roles</source><translation>角色</translation></message>
<message><source>Rules</source><translation>规则</translation></message>
<message><source>Rules of Yiyang or Legado</source><translation>抑扬或“阅读”的规则</translation></message>
<message><source>Said alone, in the textbook's form. Tone clarity 0 gives the model's.</source><translation>单念，用教科书上的调型。声调清晰度为 0 时才用模型的。</translation></message>
<message><source>Sample rate</source><translation>采样率</translation></message>
<message><source>Sandhi: {lexical} → {said}</source><translation>变调：{lexical} → {said}</translation></message>
<message><source>Save</source><translation>保存</translation></message>
<message><source>Save as CSV…</source><translation>保存为 CSV…</translation></message>
<message><source>Save as…</source><translation>另存为…</translation></message>
<message><source>Save project</source><translation>保存项目</translation></message>
<message><source>Save scores</source><translation>保存评分</translation></message>
<message><source>Save the changes to {name}?</source><translation>要保存对“{name}”的更改吗？</translation></message>
<message><source>Say as</source><translation>读作</translation></message>
<message><source>Say each line</source><translation>每行读</translation></message>
<message><source>Say instead</source><translation>改读为</translation></message>
<message><source>Say it</source><translation>跟读</translation></message>
<message><source>Say it once, on a level pitch.</source><translation>请用平调读一遍。</translation></message>
<message><source>Say it short and light, with no tone of its own.</source><translation>读得又短又轻，不带本调。</translation></message>
<message><source>Say meanings</source><translation>朗读释义</translation></message>
<message><source>Secondary stress</source><translation>次重音</translation></message>
<message><source>Select all</source><translation>全选</translation></message>
<message><source>Select one syllable.</source><translation>请只选一个音节。</translation></message>
<message><source>Selection</source><translation>所选内容</translation></message>
<message><source>Semitones</source><translation>半音</translation></message>
<message><source>Sentence</source><translation>句子</translation></message>
<message><source>Serving speech at {address}</source><translation>语音服务地址：{address}</translation></message>
<message><source>Shorter</source><translation>缩短</translation></message>
<message><source>Should be</source><translation>应读</translation></message>
<message><source>Show all panels</source><translation>显示所有面板</translation></message>
<message><source>Show in folder</source><translation>在文件夹中显示</translation></message>
<message><source>Show readings</source><translation>显示注音</translation></message>
<message><source>Side panel</source><translation>侧边栏</translation></message>
<message><source>Silence after</source><translation>行后静音</translation></message>
<message><source>Skip asides in round brackets</source><translation>跳过圆括号里的插话</translation></message>
<message><source>Skip asides in square brackets</source><translation>跳过方括号里的插话</translation></message>
<message><source>Skip links</source><translation>跳过网址</translation></message>
<message><source>Skip or replace text</source><translation>跳过或替换文字</translation></message>
<message><source>Skip or replace text…</source><translation>跳过或替换文字…</translation></message>
<message><source>Sleep timer</source><translation>定时停止</translation></message>
<message><source>Slower</source><translation>减速</translation></message>
<message><source>Smaller text</source><translation>缩小文字</translation></message>
<message><source>Softer</source><translation>减轻</translation></message>
<message><source>Something unexpected went wrong: {cause}.</source><translation>发生意外错误：{cause}。</translation></message>
<message><source>Sound</source><translation>声音</translation></message>
<message><source>Sound (WAV)</source><translation>声音（WAV）</translation></message>
<message><source>Sound settings</source><translation>声音设置</translation></message>
<message><source>Speaker</source><translation>发音人</translation></message>
<message><source>Speaker of the line</source><translation>本行的发音人</translation></message>
<message><source>Speaking style</source><translation>朗读风格</translation></message>
<message><source>Spectrogram</source><translation>语谱图</translation></message>
<message><source>Speech server</source><translation>语音服务器</translation></message>
<message><source>Speech server…</source><translation>语音服务器…</translation></message>
<message><source>Standard</source><translation>读音标准</translation></message>
<message><source>Start</source><translation>开始</translation></message>
<message><source>Start a line with a name and a colon, and choose its speaker here.</source><translation>在行首写上名字和冒号，再在这里为它选发音人。</translation></message>
<message><source>Start at the top of your voice and fall quickly.</source><translation>从最高音迅速降下来。</translation></message>
<message><source>Start high, and hold the pitch level.</source><translation>起音要高，保持平稳。</translation></message>
<message><source>Start in the middle of your voice and rise, as in a question.</source><translation>从中音往上扬，像发问一样。</translation></message>
<message><source>Start recording</source><translation>开始录音</translation></message>
<message><source>Start the server</source><translation>启动服务器</translation></message>
<message><source>Starting…</source><translation>正在启动…</translation></message>
<message><source>State {state}</source><translation>状态 {state}</translation></message>
<message><source>Stop</source><translation>停止</translation></message>
<message><source>Stop (Space)</source><translation>停止（空格键）</translation></message>
<message><source>Stop the server</source><translation>停止服务器</translation></message>
<message><source>Stopping…</source><translation>正在停止…</translation></message>
<message><source>Strong</source><translation>强</translation></message>
<message><source>Studio</source><translation>工作室</translation></message>
<message><source>Subtitles</source><translation>字幕</translation></message>
<message><source>Switch between text and plot</source><translation>在文本和曲线图之间切换</translation></message>
<message><source>Syllable</source><translation>音节</translation></message>
<message><source>Syllable boundaries (Praat TextGrid)</source><translation>音节边界（Praat TextGrid）</translation></message>
<message><source>Syllable table (CSV)</source><translation>音节表（CSV）</translation></message>
<message><source>System default</source><translation>系统默认</translation></message>
<message><source>Taiwan</source><translation>台湾</translation></message>
<message><source>Teacher</source><translation>教师</translation></message>
<message><source>Text only</source><translation>只看文本</translation></message>
<message><source>Text that you copy in other programs is now read aloud.</source><translation>现在会朗读你在其他程序中复制的文本。</translation></message>
<message><source>Text to speak</source><translation>要朗读的文本</translation></message>
<message><source>Text with readings</source><translation>注音文本</translation></message>
<message><source>That is enough to build. Every further recording makes the voice better.</source><translation>已经可以制作了。录得越多，声音越好。</translation></message>
<message><source>The code is under the MIT licence. The voices are from Yue Tan's recordings (CC BY-SA 3.0 US), AISHELL-3 (Apache-2.0) and Edward Der-Hua Liu's gcin-voice (LGPL-3). The speaking styles and the tone checker are trained on AISHELL-1 and AISHELL-3 (Apache-2.0), Mozilla's Common Voice (CC0) and Yue Tan's words, and the checker also on ChionMeilin's syllables (CC BY 3.0). English is learned from CMU ARCTIC, by John Kominek and Alan W Black.</source><translation>代码采用 MIT 许可证。音库来自 Yue Tan 的录音（CC BY-SA 3.0 US）、AISHELL-3（Apache-2.0）和 Edward Der-Hua Liu 的 gcin-voice（LGPL-3）。说话风格和声调检查由 AISHELL-1 和 AISHELL-3（Apache-2.0）、Mozilla 的 Common Voice（CC0）和 Yue Tan 的词语录音训练而成，声调检查还用了徵音梅林的音节录音（CC BY 3.0）。英语学自 John Kominek 和 Alan W Black 的 CMU ARCTIC。</translation></message>
<message><source>The consonant was not heard. Say it more clearly.</source><translation>没有听到声母，请读得更清楚些。</translation></message>
<message><source>The dotted line is the recording, moved to this voice's pitch.</source><translation>虚线是录音的音高曲线，已平移到当前声音的高度。</translation></message>
<message><source>The first is much better</source><translation>第一遍好得多</translation></message>
<message><source>The history is in {path}.</source><translation>记录已保存到 {path}。</translation></message>
<message><source>The level is good.</source><translation>音量合适。</translation></message>
<message><source>The model</source><translation>示范</translation></message>
<message><source>The origins of pages and extensions, parted by spaces</source><translation>网页和扩展的来源（origin），用空格隔开</translation></message>
<message><source>The recording is too loud. Move back from the microphone.</source><translation>录音太响，请离麦克风远一些。</translation></message>
<message><source>The scores are not saved. Discard them?</source><translation>评分尚未保存，要放弃吗？</translation></message>
<message><source>The second is much better</source><translation>第二遍好得多</translation></message>
<message><source>The selection's controls</source><translation>所选内容的控件</translation></message>
<message><source>The server is off.</source><translation>服务器未启动。</translation></message>
<message><source>The server is on.</source><translation>服务器正在运行。</translation></message>
<message><source>The sleep timer stopped the reading here.</source><translation>定时已到，朗读停在这里。</translation></message>
<message><source>The sound and its plan, under one name and with the same times.</source><translation>声音及其韵律数据，文件名相同，时间一致。</translation></message>
<message><source>The speech as sound. MP3 is small, and WAV is exact.</source><translation>把语音存为声音文件。MP3 体积小，WAV 无损。</translation></message>
<message><source>The twenty tone pairs</source><translation>二十组声调组合</translation></message>
<message><source>The voice is creaky or unsteady. Say it on one level note.</source><translation>嗓音沙哑或不稳，请用平调读。</translation></message>
<message><source>The whole lesson (MP3)</source><translation>整课录音（MP3）</translation></message>
<message><source>Theme</source><translation>主题</translation></message>
<message><source>Then switch between Mode-A and Mode-B, and see what changes.</source><translation>然后在 Mode-A 和 Mode-B 之间切换，看看有什么变化。</translation></message>
<message><source>There are {count} more such rules.</source><translation>还有 {count} 条这样的规则。</translation></message>
<message><source>There is a problem with a file: {cause}.</source><translation>文件无法读取或写入：{cause}。</translation></message>
<message><source>There is a problem with the sound device: {cause}.</source><translation>音频设备无法使用：{cause}。</translation></message>
<message><source>There is nothing to say. Type some Chinese text first.</source><translation>没有可朗读的内容，请先输入中文。</translation></message>
<message><source>There is too much noise. Find a quieter place.</source><translation>噪声太大，请换个安静的地方。</translation></message>
<message><source>Thirds</source><translation>三等分</translation></message>
<message><source>Thirds gives each third of a clause one of three states.</source><translation>三等分把分句平分为三段，每段一个状态。</translation></message>
<message><source>This has a word list, of which only the words are said.</source><translation>文本中有词表，词表只朗读词语本身。</translation></message>
<message><source>This input cannot be used: {cause}.</source><translation>无法处理此输入：{cause}。</translation></message>
<message><source>This is English, which has no tones to check.</source><translation>这是英文，没有可检查的声调。</translation></message>
<message><source>This line</source><translation>本行</translation></message>
<message><source>This line has nothing to say. Go on to the next.</source><translation>这一行没有可读的内容，请看下一行。</translation></message>
<message><source>This line is English, and has no tones. Go on to the next.</source><translation>这一行是英文，没有声调。请继续下一行。</translation></message>
<message><source>This model has no states or codewords.</source><translation>此模型没有状态和码字。</translation></message>
<message><source>This sentence's plot (PNG)</source><translation>这一句的曲线图（PNG）</translation></message>
<message><source>This sentence's plot (SVG)</source><translation>这一句的曲线图（SVG）</translation></message>
<message><source>This syllable was not heard. Say every one of them.</source><translation>没有听到这个音节。请把每个音节都读出来。</translation></message>
<message><source>This text</source><translation>当前文本</translation></message>
<message><source>This text is set up as a dictation.</source><translation>这篇文本已设为听写。</translation></message>
<message><source>This word changes its tone before the next one. Follow the pinyin shown.</source><translation>这个字在这里要变调，请照显示的拼音读。</translation></message>
<message><source>Timbre</source><translation>音色</translation></message>
<message><source>Time</source><translation>时间</translation></message>
<message><source>Title</source><translation>书名</translation></message>
<message><source>To go on another day, choose this folder again.</source><translation>下次再选这个文件夹，即可接着录。</translation></message>
<message><source>To see the recording, go back to its sentence: {text}</source><translation>要查看录音，请回到所录的句子：{text}</translation></message>
<message><source>Token (API key)</source><translation>令牌（API 密钥）</translation></message>
<message><source>Tone clarity</source><translation>声调清晰度</translation></message>
<message><source>Tone colours</source><translation>声调颜色</translation></message>
<message><source>Tone pairs that need work</source><translation>需要多练的声调组合</translation></message>
<message><source>Tones</source><translation>声调</translation></message>
<message><source>Tones as spoken</source><translation>变调</translation></message>
<message><source>Tones that need work</source><translation>需要多练的声调</translation></message>
<message><source>Too loud. Move back, or turn the microphone down.</source><translation>声音太大。请离远一些，或调低麦克风音量。</translation></message>
<message><source>Too quiet. Move closer, or turn the microphone up.</source><translation>声音太小。请靠近一些，或调高麦克风音量。</translation></message>
<message><source>Too slow</source><translation>太慢</translation></message>
<message><source>Train a style from a folder…</source><translation>用文件夹训练风格…</translation></message>
<message><source>Training {name}</source><translation>训练 {name}</translation></message>
<message><source>Try a sentence</source><translation>试一句</translation></message>
<message><source>Type or paste Chinese text here. * marks a breath.</source><translation>在此输入或粘贴中文。用 * 标记换气。</translation></message>
<message><source>Type what to find, and see here what the rule would do.</source><translation>输入要查找的内容，这里会显示规则的效果。</translation></message>
<message><source>Undo</source><translation>撤销</translation></message>
<message><source>Unsaved work cannot be copied aside: {cause}.</source><translation>无法备份未保存的内容：{cause}。</translation></message>
<message><source>Unstressed</source><translation>非重读</translation></message>
<message><source>Untitled</source><translation>未命名</translation></message>
<message><source>Use a file…</source><translation>使用文件…</translation></message>
<message><source>Use these settings</source><translation>使用这组设置</translation></message>
<message><source>Usual</source><translation>默认</translation></message>
<message><source>Verdict</source><translation>评判</translation></message>
<message><source>Verdicts</source><translation>评判结果</translation></message>
<message><source>Video narration</source><translation>视频配音</translation></message>
<message><source>Voice quality</source><translation>音质</translation></message>
<message><source>Volume</source><translation>音量</translation></message>
<message><source>WORLD vocoder</source><translation>WORLD 声码器</translation></message>
<message><source>Warning: {cause}.</source><translation>警告：{cause}。</translation></message>
<message><source>Warping</source><translation>时长伸缩</translation></message>
<message><source>Waveform</source><translation>波形</translation></message>
<message><source>Weak words</source><translation>薄弱词语</translation></message>
<message><source>Well said.</source><translation>读得好。</translation></message>
<message><source>What the rule does to this text</source><translation>这条规则对本文的作用</translation></message>
<message><source>Which encoding does the file have?</source><translation>这个文件使用哪种编码？</translation></message>
<message><source>Without the edits</source><translation>未经修改</translation></message>
<message><source>Word</source><translation>词语</translation></message>
<message><source>Word by word</source><translation>逐词朗读</translation></message>
<message><source>Word list</source><translation>词表</translation></message>
<message><source>Words</source><translation>词语</translation></message>
<message><source>Words and readings come from jieba and pypinyin (MIT), CC-CEDICT (CC BY-SA 4.0), OpenCC (Apache-2.0) and the CMU Pronouncing Dictionary (BSD). Polyphones are learned from the g2pL and CPP data sets (Apache-2.0). Sound is made with the WORLD vocoder, and the window with Qt (LGPL-3).</source><translation>词语和读音来自 jieba 与 pypinyin（MIT）、CC-CEDICT（CC BY-SA 4.0）、OpenCC（Apache-2.0）和 CMU 发音词典（BSD）。多音字由 g2pL 和 CPP 数据集（Apache-2.0）学得。声音由 WORLD 声码器生成，窗口使用 Qt（LGPL-3）。</translation></message>
<message><source>Words said alone take the textbook's form in every mode. Type a sentence, or set Tone clarity to 0.</source><translation>单念的字词在各模式下都用课本调型。请输入一句话，或把声调清晰度设为 0。</translation></message>
<message><source>Words, or pinyin with tones, to say in its place:</source><translation>要改读成的词语，或带声调的拼音：</translation></message>
<message><source>Work is still running. Cancel it and quit?</source><translation>还有任务在进行，要取消并退出吗？</translation></message>
<message><source>Write {2s} in the text for a pause of two seconds.</source><translation>在文本里写 {2s} 就停两秒。</translation></message>
<message><source>Wrong</source><translation>错误</translation></message>
<message><source>Yiyang</source><translation>抑扬</translation></message>
<message><source>Yiyang did not close properly. This is your unsaved work.</source><translation>抑扬上次没有正常关闭，已恢复未保存的内容。</translation></message>
<message><source>You</source><translation>你</translation></message>
<message><source>You hear each sentence of your text in both settings, without being told which is which. Pin settings to have them offered here.</source><translation>文本中的每句话会用两组设置各读一遍，但不告诉你哪遍是哪组。固定过的设置可以在这里选用。</translation></message>
<message><source>Your edits on English words are kept, and are heard again if you switch back.</source><translation>你对英文单词的修改仍然保留，切换回去即可听到。</translation></message>
<message><source>Yue Tan (woman)</source><translation>Yue Tan（女声）</translation></message>
<message><source>Zhuyin</source><translation>注音</translation></message>
<message><source>Zoom in</source><translation>放大</translation></message>
<message><source>Zoom out</source><translation>缩小</translation></message>
<message><source>gcin (man)</source><translation>gcin（男声）</translation></message>
<message><source>middle pitch</source><translation>音高居中</translation></message>
<message><source>neutral tone</source><translation>轻声</translation></message>
<message><source>off</source><translation>关</translation></message>
<message><source>on</source><translation>开</translation></message>
<message><source>semitones</source><translation>半音</translation></message>
<message><source>semitones re 100 Hz</source><translation>半音（100 Hz 为 0）</translation></message>
<message><source>st</source><translation>半音</translation></message>
<message><source>the work ended without a message</source><translation>任务意外结束</translation></message>
<message><source>tone 1</source><translation>一声</translation></message>
<message><source>tone 2</source><translation>二声</translation></message>
<message><source>tone 3</source><translation>三声</translation></message>
<message><source>tone 4</source><translation>四声</translation></message>
<message><source>{count} chapters</source><translation>读完 {count} 章</translation></message>
<message><source>{count} min left</source><translation>还剩 {count} 分钟</translation></message>
<message><source>{count} minutes</source><translation>{count} 分钟</translation></message>
<message><source>{count} of {total} syllables changed (▼). The pale line is {settings}.</source><translation>{total} 个音节中有 {count} 个变了（▼）。灰色粗线是 {settings}。</translation></message>
<message><source>{model} has no modes and no NS. Choosing one goes back to the pitch-contour HMM.</source><translation>“{model}”没有模式和 NS。选择其中之一会换回音高曲线 HMM。</translation></message>
<message><source>{names} cannot be opened, so the default is used.</source><translation>无法打开 {names}，已改用默认值。</translation></message>
<message><source>{name} already exists. Replace it?</source><translation>{name} 已存在，要替换吗？</translation></message>
<message><source>{name} and {count} more already exist. Replace them?</source><translation>{name} 和另外 {count} 个文件已存在。要替换吗？</translation></message>
<message><source>{name} has changed on disk.</source><translation>{name} 已在磁盘上被修改。</translation></message>
<message><source>{name} has changed on disk. Saving over it would lose those changes.</source><translation>{name} 已在磁盘上被修改。覆盖保存会丢失那些修改。</translation></message>
<message><source>{name} is ready, and is now in use.</source><translation>{name} 已就绪，正在使用。</translation></message>
<message><source>{name}: {wrong} wrong of {count}</source><translation>{name}：{count} 次中错 {wrong} 次</translation></message>
<message><source>{number} of {total}</source><translation>{number} / {total}</translation></message>
<message><source>{number} of {total}; {done} recorded</source><translation>{number} / {total}，已录 {done} 条</translation></message>
<message><source>{size} st higher</source><translation>高 {size} 半音</translation></message>
<message><source>{size} st lower</source><translation>低 {size} 半音</translation></message>
<message><source>{standard}, level {level}</source><translation>{standard} {level} 级</translation></message>
<message><source>{time} left</source><translation>剩余 {time}</translation></message>
<message><source>{title} failed: {cause}.</source><translation>{title} 失败：{cause}。</translation></message>
<message><source>{word} (automatic)</source><translation>{word}（自动）</translation></message>
<message><source>{word} is English. To change how it is said, add it in the dictionary.</source><translation>{word} 是英文。要改变它的读法，请把它加入词典。</translation></message>
<message><source>{word} is read as before.</source><translation>{word} 恢复原来的读音。</translation></message>
<message><source>{word} stands alone here. Remembering it would change every word that has it; to do that, add it in the dictionary.</source><translation>{word} 在这里是单字。记住它会改变所有含这个字的词；若确要如此，请在词典里添加。</translation></message>
<message><source>今天我们学校*举行比赛，你想去看吗？</source><translation>今天我们学校*举行比赛，你想去看吗？</translation></message>
<message><source>明天下午*我们一起*去图书馆看书。</source><translation>明天下午*我们一起*去图书馆看书。</translation></message>
<message><source>这家商店的苹果*比市场上的*便宜得多。</source><translation>这家商店的苹果*比市场上的*便宜得多。</translation></message>
</context>
</TS>
