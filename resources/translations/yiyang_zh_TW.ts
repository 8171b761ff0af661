<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_TW">
<context>
<name>Yiyang</name>
<message><source>&amp;Compare</source><translation>比較(&amp;C)</translation></message>
<message><source>&amp;Edit</source><translation>編輯(&amp;E)</translation></message>
<message><source>&amp;File</source><translation>檔案(&amp;F)</translation></message>
<message><source>&amp;Help</source><translation>說明(&amp;H)</translation></message>
<message><source>&amp;Play</source><translation>播放(&amp;P)</translation></message>
<message><source>&amp;Tools</source><translation>工具(&amp;T)</translation></message>
<message><source>&amp;View</source><translation>檢視(&amp;V)</translation></message>
<message><source>A Mandarin speech synthesiser whose prosody you can see, compare and edit.</source><translation>韻律看得見、可比較、可編輯的華語語音合成器。</translation></message>
<message><source>A dotted line marks a doubtful reading. To change one, right-click or press Enter.</source><translation>虛線標出拿不準的多音字。按右鍵或 Enter 鍵可改讀音。</translation></message>
<message><source>A folder with an MP3 file for each line</source><translation>每行一個 MP3 檔案，放在一個資料夾裡</translation></message>
<message><source>A neutral tone shows only after another syllable. Say the two together.</source><translation>輕聲要跟在別的音節後面才聽得出來，請連起來唸。</translation></message>
<message><source>A sound track at 48 kHz, and subtitles that match it, for a video editor.</source><translation>48 kHz 的音軌和與之對齊的字幕，供影片剪輯軟體使用。</translation></message>
<message><source>About Yiyang</source><translation>關於抑揚</translation></message>
<message><source>Above 0 means that B was better.</source><translation>大於 0 表示 B 更好。</translation></message>
<message><source>Add</source><translation>新增</translation></message>
<message><source>Add a style file…</source><translation>加入風格檔案…</translation></message>
<message><source>Add a voice file…</source><translation>新增音庫檔案…</translation></message>
<message><source>Add or remove a break</source><translation>新增或移除停頓</translation></message>
<message><source>Additive patterns</source><translation>疊加模式</translation></message>
<message><source>Address</source><translation>位址</translation></message>
<message><source>Advice</source><translation>建議</translation></message>
<message><source>After: {settings}</source><translation>之後：{settings}</translation></message>
<message><source>All files</source><translation>所有檔案</translation></message>
<message><source>All texts</source><translation>所有文字</translation></message>
<message><source>All warnings</source><translation>全部警告</translation></message>
<message><source>Allowed web pages</source><translation>允許的網頁</translation></message>
<message><source>Always read this word so</source><translation>以後都這樣讀這個詞</translation></message>
<message><source>An MP3 file for each chapter</source><translation>每章一個 MP3 檔案</translation></message>
<message><source>Anki deck</source><translation>Anki 牌組</translation></message>
<message><source>Any will do</source><translation>可隨意填寫</translation></message>
<message><source>Applies to</source><translation>用於</translation></message>
<message><source>Arrow keys choose a syllable and change its pitch.</source><translation>用方向鍵選擇音節並調整音高。</translation></message>
<message><source>As English</source><translation>英語發音</translation></message>
<message><source>As recorded</source><translation>原聲</translation></message>
<message><source>As the system</source><translation>跟隨系統</translation></message>
<message><source>Attempts: {attempts}. Words: {words}. Days of practice: {days}.</source><translation>練習 {attempts} 次，{words} 個詞，共 {days} 天。</translation></message>
<message><source>Audio</source><translation>音訊</translation></message>
<message><source>Audiobook</source><translation>有聲書</translation></message>
<message><source>Author</source><translation>作者</translation></message>
<message><source>Back</source><translation>後退</translation></message>
<message><source>Before and after</source><translation>前後對比</translation></message>
<message><source>Before another third tone, a third tone rises like a second.</source><translation>兩個三聲相連，前一個要像二聲那樣上揚。</translation></message>
<message><source>Before: {settings}</source><translation>之前：{settings}</translation></message>
<message><source>Bookmark</source><translation>加書籤</translation></message>
<message><source>Bookmark this sentence</source><translation>給這一句加書籤</translation></message>
<message><source>Bookmarks</source><translation>書籤</translation></message>
<message><source>Break after</source><translation>其後停頓</translation></message>
<message><source>Breaks and polyphones are taught by Google's BERT (Apache-2.0), on text that includes the Debian Administrator's Handbook (CC BY-SA 3.0).</source><translation>停頓和多音字由 Google 的 BERT（Apache-2.0）教出，所用文字包括《Debian 管理者手冊》（CC BY-SA 3.0）。</translation></message>
<message><source>Breath group</source><translation>呼吸群</translation></message>
<message><source>Build a voice from a folder…</source><translation>用資料夾製作音庫…</translation></message>
<message><source>Build the voice…</source><translation>製作音庫…</translation></message>
<message><source>Building {name}</source><translation>製作 {name}</translation></message>
<message><source>By 13 semitones</source><translation>提高 13 個半音</translation></message>
<message><source>By 9 semitones</source><translation>提高 9 個半音</translation></message>
<message><source>By segments</source><translation>分段</translation></message>
<message><source>By tone</source><translation>依聲調</translation></message>
<message><source>By tone pair, with the first tone on the left</source><translation>依聲調組合（左側為前一個字的聲調）</translation></message>
<message><source>Cancel</source><translation>取消</translation></message>
<message><source>Cancelled. No file was left half written.</source><translation>已取消，沒有留下不完整的檔案。</translation></message>
<message><source>Cannot be spoken: {text}</source><translation>無法朗讀：{text}</translation></message>
<message><source>Cannot tell</source><translation>無法判斷</translation></message>
<message><source>Change</source><translation>修改</translation></message>
<message><source>Changed syllable</source><translation>有變化的音節</translation></message>
<message><source>Changes apply to all the selected text.</source><translation>修改將套用到全部所選文字。</translation></message>
<message><source>Chapters</source><translation>章節</translation></message>
<message><source>Chapters…</source><translation>章節…</translation></message>
<message><source>Child, made from Yue Tan</source><translation>童聲（由 Yue Tan 變換）</translation></message>
<message><source>Choose a microphone, and say a few words as loudly as you will read.</source><translation>選一個麥克風，再用朗讀時的音量說幾個字。</translation></message>
<message><source>Choose another mode or NS to see and hear what changes.</source><translation>換一個模式或 NS，即可看到、聽到其中的變化。</translation></message>
<message><source>Choose another name, of letters, digits and spaces.</source><translation>請換一個名稱，只用文字、數字和空格。</translation></message>
<message><source>Choose some words above. Or open a text, or type one in Lesson.</source><translation>請在上方選擇詞語，或開啟一段文字，或在「課堂」中輸入。</translation></message>
<message><source>Class</source><translation>詞性</translation></message>
<message><source>Close</source><translation>關閉</translation></message>
<message><source>Codeword {code}</source><translation>碼字 {code}</translation></message>
<message><source>Codewords of this tone, and their probabilities</source><translation>本聲調的碼字及其機率</translation></message>
<message><source>Copy</source><translation>複製</translation></message>
<message><source>Copy prosody</source><translation>套用韻律</translation></message>
<message><source>Copy the recording's prosody</source><translation>套用錄音的韻律</translation></message>
<message><source>Cut</source><translation>剪下</translation></message>
<message><source>Dark</source><translation>深色</translation></message>
<message><source>Dictionary</source><translation>使用者詞典</translation></message>
<message><source>Dictionary tones</source><translation>本調</translation></message>
<message><source>Dictionary…</source><translation>使用者詞典…</translation></message>
<message><source>Digit by digit</source><translation>逐位讀數字</translation></message>
<message><source>Downgraded model 1: without the next tone</source><translation>一級降級模型：不看後一聲調</translation></message>
<message><source>Downgraded model 2: without the previous tone</source><translation>二級降級模型：不看前一聲調</translation></message>
<message><source>Downgraded model 3: this tone alone</source><translation>三級降級模型：只看本聲調</translation></message>
<message><source>Draw</source><translation>手繪</translation></message>
<message><source>Draw contours</source><translation>手繪曲線</translation></message>
<message><source>Due today ({count})</source><translation>今日待複習（{count}）</translation></message>
<message><source>Earlier</source><translation>更早</translation></message>
<message><source>Emphasis</source><translation>強調</translation></message>
<message><source>Emphasise</source><translation>強調</translation></message>
<message><source>End of this chapter</source><translation>讀完本章</translation></message>
<message><source>English has no codewords.</source><translation>英文沒有碼字。</translation></message>
<message><source>English words</source><translation>英文</translation></message>
<message><source>Example</source><translation>例句</translation></message>
<message><source>Export</source><translation>匯出</translation></message>
<message><source>Export WAV…</source><translation>匯出 WAV…</translation></message>
<message><source>Export the history as CSV…</source><translation>將紀錄匯出為 CSV…</translation></message>
<message><source>Exported {name} and {count} more.</source><translation>已匯出 {name} 和另外 {count} 個檔案。</translation></message>
<message><source>Exported {name}.</source><translation>已匯出 {name}。</translation></message>
<message><source>Exporting {name}</source><translation>匯出 {name}</translation></message>
<message><source>Export…</source><translation>匯出…</translation></message>
<message><source>Faster</source><translation>加速</translation></message>
<message><source>Female reader</source><translation>女朗讀者</translation></message>
<message><source>Files</source><translation>檔案</translation></message>
<message><source>Find</source><translation>尋找</translation></message>
<message><source>Find next</source><translation>尋找下一個</translation></message>
<message><source>Find previous</source><translation>尋找上一個</translation></message>
<message><source>Find…</source><translation>尋找…</translation></message>
<message><source>Finish now</source><translation>提前結束</translation></message>
<message><source>Folder of recordings</source><translation>錄音所在的資料夾</translation></message>
<message><source>Folder to record into</source><translation>保存錄音的資料夾</translation></message>
<message><source>For a class. Readings are written as the Lesson page shows them.</source><translation>供課堂使用。注音方式與「課堂」頁面上的一致。</translation></message>
<message><source>For a phone or a player, which shows the title, author and chapters.</source><translation>供手機或播放器使用，會顯示書名、作者和章節。</translation></message>
<message><source>For one M4B file, install the program ffmpeg.</source><translation>要匯出單一 M4B 檔案，請安裝 ffmpeg 程式。</translation></message>
<message><source>Format</source><translation>格式</translation></message>
<message><source>From here</source><translation>從此處</translation></message>
<message><source>From now on {word} is read {pinyin}.</source><translation>今後「{word}」讀作 {pinyin}。</translation></message>
<message><source>From the clipboard: {text}</source><translation>來自剪貼簿：{text}</translation></message>
<message><source>From the dictionary. Type over it to change it.</source><translation>來自詞典。直接輸入即可修改。</translation></message>
<message><source>Full model</source><translation>完整模型</translation></message>
<message><source>Gap after each line</source><translation>每行後停頓</translation></message>
<message><source>Go down to the bottom of your voice, and stay there a moment.</source><translation>降到最低音，並稍作停留。</translation></message>
<message><source>Handout to print (PDF)</source><translation>可列印的講義（PDF）</translation></message>
<message><source>Handout with sound (HTML)</source><translation>有聲講義（HTML）</translation></message>
<message><source>Harmonic plus noise</source><translation>諧波加雜訊</translation></message>
<message><source>Hear an example</source><translation>聽示範</translation></message>
<message><source>Hear it</source><translation>聽辨</translation></message>
<message><source>Hear it again (Space)</source><translation>再聽一遍（空白鍵）</translation></message>
<message><source>Hear my last take</source><translation>重播剛才的錄音</translation></message>
<message><source>Hear my recording</source><translation>聽我的錄音</translation></message>
<message><source>Hear my voice with the right tones</source><translation>聽我的聲音配上正確聲調</translation></message>
<message><source>Hear the model</source><translation>聽示範</translation></message>
<message><source>Hear this speaker</source><translation>試聽這位發音人</translation></message>
<message><source>Heard</source><translation>聽到</translation></message>
<message><source>Hide the previous contour</source><translation>隱藏之前的曲線</translation></message>
<message><source>Higher</source><translation>升高</translation></message>
<message><source>Hum</source><translation>哼唱</translation></message>
<message><source>Hum the contour</source><translation>哼唱音高曲線</translation></message>
<message><source>Import a PitchTier…</source><translation>匯入 PitchTier…</translation></message>
<message><source>Import into Legado</source><translation>匯入「閱讀」（Legado）</translation></message>
<message><source>Import rules</source><translation>匯入規則</translation></message>
<message><source>Import…</source><translation>匯入…</translation></message>
<message><source>In the plot</source><translation>在曲線圖中</translation></message>
<message><source>In the plot, drag a contour to move its pitch, a syllable's right edge to change its length, and the bar below to change its loudness. Hold Shift to draw. Double-click a syllable to hear it, or its edge to add or remove a break.</source><translation>在圖中拖曳曲線可改變音高，拖曳音節右邊緣可改變音長，拖曳下方橫條可改變響度。按住 Shift 可手繪曲線。按兩下音節可試聽，按兩下其邊緣可新增或移除停頓。</translation></message>
<message><source>Inside the model</source><translation>模型內部</translation></message>
<message><source>It fell. Hold the pitch high to the very end.</source><translation>音降下來了。請把高音保持到最後。</translation></message>
<message><source>It is too long. Say it in under a second.</source><translation>讀得太長，請在一秒內讀完。</translation></message>
<message><source>It is too loud. Move back, or turn the microphone down.</source><translation>聲音太響，請離遠一些或調低麥克風音量。</translation></message>
<message><source>It is too quiet. Move closer to the microphone.</source><translation>聲音太輕，請靠近麥克風。</translation></message>
<message><source>It is too short. Hold the vowel a little longer.</source><translation>讀得太短，請把母音拉長一些。</translation></message>
<message><source>It rose too soon. Go lower first, and stay there a moment.</source><translation>上揚得太早。先降得更低，並稍作停留。</translation></message>
<message><source>It rose. Start high at once, and hold the pitch level.</source><translation>音升上去了。一開始就要高，並保持平穩。</translation></message>
<message><source>It sounded like {syllable}. Listen to the model, and try again.</source><translation>聽起來像 {syllable}。請聽示範，再試一次。</translation></message>
<message><source>It started too high. Start low, and sink gently.</source><translation>起音太高。從低音開始，緩緩下沉。</translation></message>
<message><source>It started too low. Start at the top of your voice and fall.</source><translation>起音太低。請從最高音往下降。</translation></message>
<message><source>It stayed level. Let the pitch drop all the way.</source><translation>唸平了。讓音一直降到底。</translation></message>
<message><source>It stayed level. Start lower, so that there is room to rise.</source><translation>唸平了。起音低一些，才有上揚的餘地。</translation></message>
<message><source>It stayed low too long. Start rising sooner, and end high.</source><translation>低音停留太久。早一點上揚，收在高音。</translation></message>
<message><source>It was: {tones}.</source><translation>正確答案：{tones}。</translation></message>
<message><source>Its start or end is cut off. Leave a moment of silence on each side.</source><translation>開頭或結尾沒錄全，請在前後各留一點空白。</translation></message>
<message><source>Keep anyway</source><translation>仍然保留</translation></message>
<message><source>Keep as a list…</source><translation>存為詞表…</translation></message>
<message><source>Keep it low, and do not rise before the next syllable.</source><translation>保持低音，在下一個音節之前不要上揚。</translation></message>
<message><source>Language</source><translation>語言</translation></message>
<message><source>Larger text</source><translation>放大文字</translation></message>
<message><source>Last 7 days</source><translation>最近 7 天</translation></message>
<message><source>Latest tries</source><translation>最近幾次</translation></message>
<message><source>Lay a recording over the plot…</source><translation>在圖上疊加錄音…</translation></message>
<message><source>Layered contours</source><translation>分層曲線</translation></message>
<message><source>Length</source><translation>音長</translation></message>
<message><source>Lesson</source><translation>課堂</translation></message>
<message><source>Lesson pack</source><translation>教學包</translation></message>
<message><source>Let phones and other computers connect, with a token</source><translation>允許手機和其他電腦憑權杖連線</translation></message>
<message><source>Lift the voice</source><translation>提高嗓音</translation></message>
<message><source>Light</source><translation>淺色</translation></message>
<message><source>Linear</source><translation>線性</translation></message>
<message><source>Linear prediction (LPC)</source><translation>線性預測（LPC）</translation></message>
<message><source>Listening takes Chinese words of up to {count} syllables. Go on to the next.</source><translation>聽辨只適用於不超過 {count} 個音節的中文詞語。請繼續下一個。</translation></message>
<message><source>Listening test</source><translation>聽辨測試</translation></message>
<message><source>Listening test…</source><translation>聽辨測試…</translation></message>
<message><source>Listening…</source><translation>正在聽…</translation></message>
<message><source>Longer</source><translation>加長</translation></message>
<message><source>Loop</source><translation>循環</translation></message>
<message><source>Louder</source><translation>加重</translation></message>
<message><source>Loudness</source><translation>響度</translation></message>
<message><source>Lower</source><translation>降低</translation></message>
<message><source>Made from other syllables</source><translation>由其他音節拼成</translation></message>
<message><source>Main stress</source><translation>主重音</translation></message>
<message><source>Mainland</source><translation>大陸</translation></message>
<message><source>Make the voice and style…</source><translation>產生音庫和風格…</translation></message>
<message><source>Male reader</source><translation>男朗讀者</translation></message>
<message><source>Man, made from Yue Tan</source><translation>男聲（由 Yue Tan 變換）</translation></message>
<message><source>Mandarin accent</source><translation>華語口音</translation></message>
<message><source>Manual</source><translation>使用手冊</translation></message>
<message><source>Markov chain</source><translation>馬爾可夫鏈</translation></message>
<message><source>Mean {mean}, standard deviation {deviation}. Sentences: {count}.</source><translation>平均分 {mean}，標準差 {deviation}，共 {count} 句。</translation></message>
<message><source>Meaning</source><translation>釋義</translation></message>
<message><source>Meanings come from CC-CEDICT, and the HSK levels from Yanis Zafirópulos's complete-hsk-vocabulary (MIT).</source><translation>釋義來自 CC-CEDICT，HSK 詞表來自 Yanis Zafirópulos 的 complete-hsk-vocabulary（MIT）。</translation></message>
<message><source>Measuring the recording…</source><translation>正在分析錄音…</translation></message>
<message><source>Melody and rhythm</source><translation>語調與節奏</translation></message>
<message><source>Menus</source><translation>選單</translation></message>
<message><source>Microphone</source><translation>麥克風</translation></message>
<message><source>Microphone level</source><translation>麥克風音量</translation></message>
<message><source>Ming (man)</source><translation>Ming（男聲）</translation></message>
<message><source>Mode-A searches for the likeliest states.</source><translation>Mode-A 自動找出最可能的狀態。</translation></message>
<message><source>Mode-B sets three states by rule, from the breath groups (*) and the words.</source><translation>Mode-B 根據呼吸群（*）和詞語，按規則定出三個狀態。</translation></message>
<message><source>Moderate</source><translation>中等</translation></message>
<message><source>More than one sound was heard. Say the syllable once.</source><translation>聽到不止一個聲音，請只讀一遍。</translation></message>
<message><source>Most accurate</source><translation>最準確</translation></message>
<message><source>Most sentences</source><translation>最多句數</translation></message>
<message><source>NS is how many states, or stages of pitch, a clause has.</source><translation>NS 是狀態數，即一個分句的音高分幾個階段。</translation></message>
<message><source>Name for the menus:</source><translation>在選單中顯示的名稱：</translation></message>
<message><source>Name of the list</source><translation>詞表名稱</translation></message>
<message><source>New</source><translation>新增</translation></message>
<message><source>New token</source><translation>更換權杖</translation></message>
<message><source>Next</source><translation>下一條</translation></message>
<message><source>Next chapter</source><translation>下一章</translation></message>
<message><source>Next round</source><translation>下一輪</translation></message>
<message><source>Next sentence</source><translation>下一句</translation></message>
<message><source>Next syllable</source><translation>下一個音節</translation></message>
<message><source>No clear tone was heard. Say it aloud, a little longer.</source><translation>沒有聽到清楚的聲調。請唸出聲，稍微拉長一些。</translation></message>
<message><source>No sandhi</source><translation>無變調</translation></message>
<message><source>No steady vowel was heard. Say it aloud, on one level note.</source><translation>沒有聽到穩定的母音，請用平調大聲讀。</translation></message>
<message><source>None</source><translation>無</translation></message>
<message><source>Normal text size</source><translation>標準文字大小</translation></message>
<message><source>Normal zoom</source><translation>恢復縮放</translation></message>
<message><source>Not a role</source><translation>不是角色</translation></message>
<message><source>Not found</source><translation>找不到</translation></message>
<message><source>Nothing changed, because your own contours replace the model's.</source><translation>沒有變化，因為你自己的曲線取代了模型的曲線。</translation></message>
<message><source>Nothing changed: {settings} gives this sentence the same pitch, to half a semitone.</source><translation>沒有變化：用 {settings} 讀這句話，音高相差不到半個半音。</translation></message>
<message><source>Nothing has been practised yet.</source><translation>還沒有練習過。</translation></message>
<message><source>Nothing is due today. Choose some new words above.</source><translation>今天沒有要複習的詞。請在上方選擇新詞。</translation></message>
<message><source>Nothing was heard. Check the microphone.</source><translation>沒有聽到聲音，請檢查麥克風。</translation></message>
<message><source>Nothing: skip it</source><translation>留空則略過</translation></message>
<message><source>Off</source><translation>關</translation></message>
<message><source>One M4B file with chapters</source><translation>一個含章節的 M4B 檔案</translation></message>
<message><source>One file</source><translation>一個檔案</translation></message>
<message><source>One file for each chapter</source><translation>每章一個檔案</translation></message>
<message><source>One file for each line, named by its text</source><translation>每行一個檔案，以文字命名</translation></message>
<message><source>One file for each line, numbered</source><translation>每行一個檔案，按序號命名</translation></message>
<message><source>Only the selected text</source><translation>只匯出選取的文字</translation></message>
<message><source>Open</source><translation>開啟</translation></message>
<message><source>Open it again</source><translation>重新開啟</translation></message>
<message><source>Open recent</source><translation>最近開啟</translation></message>
<message><source>Open the report</source><translation>開啟報告</translation></message>
<message><source>OpenAI base URL</source><translation>OpenAI 基礎網址</translation></message>
<message><source>Opening {name}…</source><translation>正在開啟 {name}…</translation></message>
<message><source>Open…</source><translation>開啟…</translation></message>
<message><source>Other programs can speak through Yiyang for as long as it is open.</source><translation>抑揚執行期間，其他程式可以用它來朗讀。</translation></message>
<message><source>Other words or pinyin…</source><translation>其他詞語或拼音…</translation></message>
<message><source>Output device</source><translation>輸出裝置</translation></message>
<message><source>Overlap and add (PSOLA)</source><translation>疊接相加（PSOLA）</translation></message>
<message><source>P&amp;ractice</source><translation>練習(&amp;R)</translation></message>
<message><source>Page</source><translation>書頁</translation></message>
<message><source>Pages</source><translation>目錄</translation></message>
<message><source>Paste</source><translation>貼上</translation></message>
<message><source>Pause</source><translation>暫停</translation></message>
<message><source>Pause after</source><translation>停頓時長</translation></message>
<message><source>Phrase</source><translation>韻律短語</translation></message>
<message><source>Pick the tone of each syllable, with the keys 1 to 5.</source><translation>用數字鍵 1 到 5 選出每個音節的聲調。</translation></message>
<message><source>Pin</source><translation>固定</translation></message>
<message><source>Pin these settings</source><translation>固定目前設定</translation></message>
<message><source>Pinyin</source><translation>拼音</translation></message>
<message><source>Pitch</source><translation>音高</translation></message>
<message><source>Pitch (Praat PitchTier)</source><translation>音高（Praat PitchTier）</translation></message>
<message><source>Pitch contour</source><translation>音高曲線</translation></message>
<message><source>Pitch of the model and of your recording</source><translation>示範與你的錄音的音高</translation></message>
<message><source>Pitch range</source><translation>調域</translation></message>
<message><source>Pitch scale</source><translation>音高刻度</translation></message>
<message><source>Pitch waveforms (TIPW)</source><translation>基音波形（TIPW）</translation></message>
<message><source>Pitch-contour HMM</source><translation>音高曲線 HMM</translation></message>
<message><source>Place in the text</source><translation>閱讀位置</translation></message>
<message><source>Places</source><translation>處數</translation></message>
<message><source>Places that it changes in this text: {count}</source><translation>它在本文中改動 {count} 處</translation></message>
<message><source>Play</source><translation>播放</translation></message>
<message><source>Play all</source><translation>播放全文</translation></message>
<message><source>Play before and after</source><translation>播放前後對比</translation></message>
<message><source>Play from the caret</source><translation>從游標處播放</translation></message>
<message><source>Play or pause (Space)</source><translation>播放或暫停（空白鍵）</translation></message>
<message><source>Play the first (1)</source><translation>播放第一遍 (1)</translation></message>
<message><source>Play the second (2)</source><translation>播放第二遍 (2)</translation></message>
<message><source>Play the selection</source><translation>播放所選內容</translation></message>
<message><source>Play this sentence</source><translation>播放這句話</translation></message>
<message><source>Play this syllable</source><translation>播放這個音節</translation></message>
<message><source>Port</source><translation>連接埠</translation></message>
<message><source>Practise</source><translation>練習</translation></message>
<message><source>Practise the missed ones</source><translation>練習答錯的</translation></message>
<message><source>Practise the weak words</source><translation>練習較弱的詞語</translation></message>
<message><source>Predict breaks</source><translation>自動預測停頓</translation></message>
<message><source>Previous</source><translation>上一條</translation></message>
<message><source>Previous chapter</source><translation>上一章</translation></message>
<message><source>Previous sentence</source><translation>上一句</translation></message>
<message><source>Previous syllable</source><translation>上一個音節</translation></message>
<message><source>Progress</source><translation>進度</translation></message>
<message><source>Projects and documents</source><translation>專案和文件</translation></message>
<message><source>Pronunciation</source><translation>讀法</translation></message>
<message><source>Prosodic word</source><translation>韻律詞</translation></message>
<message><source>Prosody model</source><translation>韻律模型</translation></message>
<message><source>Purpose</source><translation>用途</translation></message>
<message><source>Quit</source><translation>結束</translation></message>
<message><source>Quoted speech</source><translation>引號裡的話</translation></message>
<message><source>Rate</source><translation>語速</translation></message>
<message><source>Read</source><translation>閱讀</translation></message>
<message><source>Read it as prose</source><translation>當作一般文字朗讀</translation></message>
<message><source>Read it as you normally would.</source><translation>請像平常一樣朗讀。</translation></message>
<message><source>Read it straight through</source><translation>改為連續朗讀</translation></message>
<message><source>Read what is copied</source><translation>朗讀複製的文字</translation></message>
<message><source>Reading</source><translation>讀音</translation></message>
<message><source>Readings</source><translation>注音方式</translation></message>
<message><source>Ready rules</source><translation>現成的規則</translation></message>
<message><source>Recent files</source><translation>最近的檔案</translation></message>
<message><source>Record</source><translation>錄音</translation></message>
<message><source>Record (Space)</source><translation>錄音（空白鍵）</translation></message>
<message><source>Record single syllables…</source><translation>錄製單個音節…</translation></message>
<message><source>Record this sentence</source><translation>錄下這句話</translation></message>
<message><source>Record your voice and style…</source><translation>錄製你的音庫和風格…</translation></message>
<message><source>Record {count} more to reach the least that builds.</source><translation>至少還要錄 {count} 則才能製作。</translation></message>
<message><source>Recorded in</source><translation>錄音來源</translation></message>
<message><source>Recorder</source><translation>錄音精靈</translation></message>
<message><source>Recording</source><translation>錄音</translation></message>
<message><source>Recording of this sentence</source><translation>這句話的錄音</translation></message>
<message><source>Recording. Read the sentence, then press Record again.</source><translation>正在錄音。請讀出這句話，然後再按一次「錄音」。</translation></message>
<message><source>Recordings so far</source><translation>已錄則數</translation></message>
<message><source>Recurrent network</source><translation>循環神經網路</translation></message>
<message><source>Reduced</source><translation>減弱</translation></message>
<message><source>Regular expression</source><translation>正規表示式</translation></message>
<message><source>Remember</source><translation>記住</translation></message>
<message><source>Remove</source><translation>移除</translation></message>
<message><source>Remove all pins</source><translation>移除所有固定項</translation></message>
<message><source>Remove pin</source><translation>移除固定項</translation></message>
<message><source>Remove the bookmark</source><translation>刪除書籤</translation></message>
<message><source>Remove the list {name}? What you have practised is kept.</source><translation>要刪除詞表「{name}」嗎？練習紀錄會保留。</translation></message>
<message><source>Remove the recording</source><translation>移除錄音</translation></message>
<message><source>Remove this list</source><translation>刪除此詞表</translation></message>
<message><source>Renderer</source><translation>合成方法</translation></message>
<message><source>Replace</source><translation>取代</translation></message>
<message><source>Replace the list {name}?</source><translation>要取代詞表「{name}」嗎？</translation></message>
<message><source>Research data</source><translation>研究資料</translation></message>
<message><source>Reset all edits</source><translation>重置所有修改</translation></message>
<message><source>Reset the selection</source><translation>還原所選內容</translation></message>
<message><source>Restore defaults</source><translation>恢復預設值</translation></message>
<message><source>Results</source><translation>結果</translation></message>
<message><source>Right</source><translation>正確</translation></message>
<message><source>Right tones: {right} of {total}.</source><translation>{total} 個聲調中唸對 {right} 個。</translation></message>
<message><source>Right.</source><translation>答對了。</translation></message>
<message><source>Roles</source><translation>角色</translation></message>
<message><source>Rules</source><translation>規則</translation></message>
<message><source>Rules of Yiyang or Legado</source><translation>抑揚或「閱讀」的規則</translation></message>
<message><source>Said alone, in the textbook's form. Tone clarity 0 gives the model's.</source><translation>單唸，用教科書上的調型。聲調清晰度為 0 時才用模型的。</translation></message>
<message><source>Sample rate</source><translation>取樣率</translation></message>
<message><source>Sandhi: {lexical} → {said}</source><translation>變調：{lexical} → {said}</translation></message>
<message><source>Save</source><translation>儲存</translation></message>
<message><source>Save as CSV…</source><translation>儲存為 CSV…</translation></message>
<message><source>Save as…</source><translation>另存新檔…</translation></message>
<message><source>Save project</source><translation>儲存專案</translation></message>
<message><source>Save scores</source><translation>儲存評分</translation></message>
<message><source>Save the changes to {name}?</source><translation>要儲存對「{name}」的更改嗎？</translation></message>
<message><source>Say as</source><translation>讀作</translation></message>
<message><source>Say each line</source><translation>每行讀</translation></message>
<message><source>Say instead</source><translation>改讀為</translation></message>
<message><source>Say it</source><translation>跟讀</translation></message>
<message><source>Say it once, on a level pitch.</source><translation>請用平調讀一遍。</translation></message>
<message><source>Say it short and light, with no tone of its own.</source><translation>唸得又短又輕，不帶本調。</translation></message>
<message><source>Say meanings</source><translation>朗讀釋義</translation></message>
<message><source>Secondary stress</source><translation>次重音</translation></message>
<message><source>Select all</source><translation>全選</translation></message>
<message><source>Select one syllable.</source><translation>請只選一個音節。</translation></message>
<message><source>Selection</source><translation>所選內容</translation></message>
<message><source>Semitones</source><translation>半音</translation></message>
<message><source>Sentence</source><translation>句子</translation></message>
<message><source>Serving speech at {address}</source><translation>語音服務位址：{address}</translation></message>
<message><source>Shorter</source><translation>縮短</translation></message>
<message><source>Should be</source><translation>應唸</translation></message>
<message><source>Show all panels</source><translation>顯示所有面板</translation></message>
<message><source>Show in folder</source><translation>在資料夾中顯示</translation></message>
<message><source>Show readings</source><translation>顯示注音</translation></message>
<message><source>Side panel</source><translation>側邊欄</translation></message>
<message><source>Silence after</source><translation>行後靜音</translation></message>
<message><source>Skip asides in round brackets</source><translation>略過圓括號裡的插話</translation></message>
<message><source>Skip asides in square brackets</source><translation>略過方括號裡的插話</translation></message>
<message><source>Skip links</source><translation>略過網址</translation></message>
<message><source>Skip or replace text</source><translation>略過或替換文字</translation></message>
<message><source>Skip or replace text…</source><translation>略過或替換文字…</translation></message>
<message><source>Sleep timer</source><translation>定時停止</translation></message>
<message><source>Slower</source><translation>減速</translation></message>
<message><source>Smaller text</source><translation>縮小文字</translation></message>
<message><source>Softer</source><translation>減輕</translation></message>
<message><source>Something unexpected went wrong: {cause}.</source><translation>發生意外錯誤：{cause}。</translation></message>
<message><source>Sound</source><translation>聲音</translation></message>
<message><source>Sound (WAV)</source><translation>聲音（WAV）</translation></message>
<message><source>Sound settings</source><translation>聲音設定</translation></message>
<message><source>Speaker</source><translation>發音人</translation></message>
<message><source>Speaker of the line</source><translation>本行的發音人</translation></message>
<message><source>Speaking style</source><translation>朗讀風格</translation></message>
<message><source>Spectrogram</source><translation>語譜圖</translation></message>
<message><source>Speech server</source><translation>語音伺服器</translation></message>
<message><source>Speech server…</source><translation>語音伺服器…</translation></message>
<message><source>Standard</source><translation>讀音標準</translation></message>
<message><source>Start</source><translation>開始</translation></message>
<message><source>Start a line with a name and a colon, and choose its speaker here.</source><translation>在行首寫上名字和冒號，再在這裡為它選發音人。</translation></message>
<message><source>Start at the top of your voice and fall quickly.</source><translation>從最高音迅速降下來。</translation></message>
<message><source>Start high, and hold the pitch level.</source><translation>起音要高，保持平穩。</translation></message>
<message><source>Start in the middle of your voice and rise, as in a question.</source><translation>從中音往上揚，像發問一樣。</translation></message>
<message><source>Start recording</source><translation>開始錄音</translation></message>
<message><source>Start the server</source><translation>啟動伺服器</translation></message>
<message><source>Starting…</source><translation>正在啟動…</translation></message>
<message><source>State {state}</source><translation>狀態 {state}</translation></message>
<message><source>Stop</source><translation>停止</translation></message>
<message><source>Stop (Space)</source><translation>停止（空白鍵）</translation></message>
<message><source>Stop the server</source><translation>停止伺服器</translation></message>
<message><source>Stopping…</source><translation>正在停止…</translation></message>
<message><source>Strong</source><translation>強</translation></message>
<message><source>Studio</source><translation>工作室</translation></message>
<message><source>Subtitles</source><translation>字幕</translation></message>
<message><source>Switch between text and plot</source><translation>在文字和曲線圖之間切換</translation></message>
<message><source>Syllable</source><translation>音節</translation></message>
<message><source>Syllable boundaries (Praat TextGrid)</source><translation>音節邊界（Praat TextGrid）</translation></message>
<message><source>Syllable table (CSV)</source><translation>音節表（CSV）</translation></message>
<message><source>System default</source><translation>系統預設</translation></message>
<message><source>Taiwan</source><translation>臺灣</translation></message>
<message><source>Teacher</source><translation>教師</translation></message>
<message><source>Text only</source><translation>只看文字</translation></message>
<message><source>Text that you copy in other programs is now read aloud.</source><translation>現在會朗讀你在其他程式中複製的文字。</translation></message>
<message><source>Text to speak</source><translation>要朗讀的文字</translation></message>
<message><source>Text with readings</source><translation>注音文字</translation></message>
<message><source>That is enough to build. Every further recording makes the voice better.</source><translation>已經可以製作了。錄得越多，聲音越好。</translation></message>
<message><source>The code is under the MIT licence. The voices are from Yue Tan's recordings (CC BY-SA 3.0 US), AISHELL-3 (Apache-2.0) and Edward Der-Hua Liu's gcin-voice (LGPL-3). The speaking styles and the tone checker are trained on AISHELL-1 and AISHELL-3 (Apache-2.0), Mozilla's Common Voice (CC0) and Yue Tan's words, and the checker also on ChionMeilin's syllables (CC BY 3.0). English is learned from CMU ARCTIC, by John Kominek and Alan W Black.</source><translation>程式碼採用 MIT 授權。音庫來自 Yue Tan 的錄音（CC BY-SA 3.0 US）、AISHELL-3（Apache-2.0）和 Edward Der-Hua Liu 的 gcin-voice（LGPL-3）。說話風格和聲調檢查由 AISHELL-1 和 AISHELL-3（Apache-2.0）、Mozilla 的 Common Voice（CC0）和 Yue Tan 的詞語錄音訓練而成，聲調檢查還用了徵音梅林的音節錄音（CC BY 3.0）。英語學自 John Kominek 和 Alan W Black 的 CMU ARCTIC。</translation></message>
<message><source>The consonant was not heard. Say it more clearly.</source><translation>沒有聽到聲母，請讀得更清楚些。</translation></message>
<message><source>The dotted line is the recording, moved to this voice's pitch.</source><translation>虛線是錄音的音高曲線，已平移到目前聲音的高度。</translation></message>
<message><source>The first is much better</source><translation>第一遍好得多</translation></message>
<message><source>The history is in {path}.</source><translation>紀錄已儲存到 {path}。</translation></message>
<message><source>The level is good.</source><translation>音量合適。</translation></message>
<message><source>The model</source><translation>示範</translation></message>
<message><source>The origins of pages and extensions, parted by spaces</source><translation>網頁和擴充功能的來源（origin），用空格隔開</translation></message>
<message><source>The recording is too loud. Move back from the microphone.</source><translation>錄音太響，請離麥克風遠一些。</translation></message>
<message><source>The scores are not saved. Discard them?</source><translation>評分尚未儲存，要放棄嗎？</translation></message>
<message><source>The second is much better</source><translation>第二遍好得多</translation></message>
<message><source>The selection's controls</source><translation>所選內容的控制項</translation></message>
<message><source>The server is off.</source><translation>伺服器未啟動。</translation></message>
<message><source>The server is on.</source><translation>伺服器正在執行。</translation></message>
<message><source>The sleep timer stopped the reading here.</source><translation>定時已到，朗讀停在這裡。</translation></message>
<message><source>The sound and its plan, under one name and with the same times.</source><translation>聲音及其韻律資料，檔名相同，時間一致。</translation></message>
<message><source>The speech as sound. MP3 is small, and WAV is exact.</source><translation>把語音存為聲音檔案。MP3 體積小，WAV 無損。</translation></message>
<message><source>The twenty tone pairs</source><translation>二十組聲調組合</translation></message>
<message><source>The voice is creaky or unsteady. Say it on one level note.</source><translation>嗓音沙啞或不穩，請用平調讀。</translation></message>
<message><source>The whole lesson (MP3)</source><translation>整課錄音（MP3）</translation></message>
<message><source>Theme</source><translation>主題</translation></message>
<message><source>Then switch between Mode-A and Mode-B, and see what changes.</source><translation>然後在 Mode-A 和 Mode-B 之間切換，看看有什麼變化。</translation></message>
<message><source>There are {count} more such rules.</source><translation>還有 {count} 條這樣的規則。</translation></message>
<message><source>There is a problem with a file: {cause}.</source><translation>檔案無法讀取或寫入：{cause}。</translation></message>
<message><source>There is a problem with the sound device: {cause}.</source><translation>音訊裝置無法使用：{cause}。</translation></message>
<message><source>There is nothing to say. Type some Chinese text first.</source><translation>沒有可朗讀的內容，請先輸入中文。</translation></message>
<message><source>There is too much noise. Find a quieter place.</source><translation>噪聲太大，請換個安靜的地方。</translation></message>
<message><source>Thirds</source><translation>三等分</translation></message>
<message><source>Thirds gives each third of a clause one of three states.</source><translation>三等分把分句平分為三段，每段一個狀態。</translation></message>
<message><source>This has a word list, of which only the words are said.</source><translation>文字中有詞表，詞表只朗讀詞語本身。</translation></message>
<message><source>This input cannot be used: {cause}.</source><translation>無法處理此輸入：{cause}。</translation></message>
<message><source>This is English, which has no tones to check.</source><translation>這是英文，沒有可檢查的聲調。</translation></message>
<message><source>This line</source><translation>本行</translation></message>
<message><source>This line has nothing to say. Go on to the next.</source><translation>這一行沒有可唸的內容，請看下一行。</translation></message>
<message><source>This line is English, and has no tones. Go on to the next.</source><translation>這一行是英文，沒有聲調。請繼續下一行。</translation></message>
<message><source>This model has no states or codewords.</source><translation>此模型沒有狀態和碼字。</translation></message>
<message><source>This sentence's plot (PNG)</source><translation>這一句的曲線圖（PNG）</translation></message>
<message><source>This sentence's plot (SVG)</source><translation>這一句的曲線圖（SVG）</translation></message>
<message><source>This syllable was not heard. Say every one of them.</source><translation>沒有聽到這個音節。請把每個音節都唸出來。</translation></message>
<message><source>This text</source><translation>目前的文字</translation></message>
<message><source>This text is set up as a dictation.</source><translation>這篇文字已設為聽寫。</translation></message>
<message><source>This word changes its tone before the next one. Follow the pinyin shown.</source><translation>這個字在這裡要變調，請照顯示的拼音唸。</translation></message>
<message><source>Timbre</source><translation>音色</translation></message>
<message><source>Time</source><translation>時間</translation></message>
<message><source>Title</source><translation>書名</translation></message>
<message><source>To go on another day, choose this folder again.</source><translation>下次再選這個資料夾，即可接著錄。</translation></message>
<message><source>To see the recording, go back to its sentence: {text}</source><translation>要查看錄音，請回到所錄的句子：{text}</translation></message>
<message><source>Token (API key)</source><translation>權杖（API 金鑰）</translation></message>
<message><source>Tone clarity</source><translation>聲調清晰度</translation></message>
<message><source>Tone colours</source><translation>聲調顏色</translation></message>
<message><source>Tone pairs that need work</source><translation>需要多練的聲調組合</translation></message>
<message><source>Tones</source><translation>聲調</translation></message>
<message><source>Tones as spoken</source><translation>變調</translation></message>
<message><source>Tones that need work</source><translation>需要多練的聲調</translation></message>
<message><source>Too loud. Move back, or turn the microphone down.</source><translation>聲音太大。請離遠一些，或調低麥克風音量。</translation></message>
<message><source>Too quiet. Move closer, or turn the microphone up.</source><translation>聲音太小。請靠近一些，或調高麥克風音量。</translation></message>
<message><source>Too slow</source><translation>太慢</translation></message>
<message><source>Train a style from a folder…</source><translation>用資料夾訓練風格…</translation></message>
<message><source>Training {name}</source><translation>訓練 {name}</translation></message>
<message><source>Try a sentence</source><translation>試一句</translation></message>
<message><source>Type or paste Chinese text here. * marks a breath.</source><translation>在此輸入或貼上中文。用 * 標記換氣。</translation></message>
<message><source>Type what to find, and see here what the rule would do.</source><translation>輸入要尋找的內容，這裡會顯示規則的效果。</translation></message>
<message><source>Undo</source><translation>復原</translation></message>
<message><source>Unsaved work cannot be copied aside: {cause}.</source><translation>無法備份未儲存的內容：{cause}。</translation></message>
<message><source>Unstressed</source><translation>非重音</translation></message>
<message><source>Untitled</source><translation>未命名</translation></message>
<message><source>Use a file…</source><translation>使用檔案…</translation></message>
<message><source>Use these settings</source><translation>使用這組設定</translation></message>
<message><source>Usual</source><translation>預設</translation></message>
<message><source>Verdict</source><translation>評判</translation></message>
<message><source>Verdicts</source><translation>評判結果</translation></message>
<message><source>Video narration</source><translation>影片配音</translation></message>
<message><source>Voice quality</source><translation>音質</translation></message>
<message><source>Volume</source><translation>音量</translation></message>
<message><source>WORLD vocoder</source><translation>WORLD 聲碼器</translation></message>
<message><source>Warning: {cause}.</source><translation>警告：{cause}。</translation></message>
<message><source>Warping</source><translation>時長伸縮</translation></message>
<message><source>Waveform</source><translation>波形</translation></message>
<message><source>Weak words</source><translation>較弱的詞語</translation></message>
<message><source>Well said.</source><translation>唸得好。</translation></message>
<message><source>What the rule does to this text</source><translation>這條規則對本文的作用</translation></message>
<message><source>Which encoding does the file have?</source><translation>這個檔案使用哪種編碼？</translation></message>
<message><source>Without the edits</source><translation>未經修改</translation></message>
<message><source>Word</source><translation>詞語</translation></message>
<message><source>Word by word</source><translation>逐詞朗讀</translation></message>
<message><source>Word list</source><translation>詞表</translation></message>
<message><source>Words</source><translation>詞語</translation></message>
<message><source>Words and readings come from jieba and pypinyin (MIT), CC-CEDICT (CC BY-SA 4.0), OpenCC (Apache-2.0) and the CMU Pronouncing Dictionary (BSD). Polyphones are learned from the g2pL and CPP data sets (Apache-2.0). Sound is made with the WORLD vocoder, and the window with Qt (LGPL-3).</source><translation>詞語和讀音來自 jieba 與 pypinyin（MIT）、CC-CEDICT（CC BY-SA 4.0）、OpenCC（Apache-2.0）和 CMU 發音詞典（BSD）。多音字由 g2pL 和 CPP 資料集（Apache-2.0）學得。聲音由 WORLD 聲碼器產生，視窗使用 Qt（LGPL-3）。</translation></message>
<message><source>Words said alone take the textbook's form in every mode. Type a sentence, or set Tone clarity to 0.</source><translation>單唸的字詞在各模式下都用課本調型。請輸入一句話，或把聲調清晰度設為 0。</translation></message>
<message><source>Words, or pinyin with tones, to say in its place:</source><translation>要改讀成的詞語，或帶聲調的拼音：</translation></message>
<message><source>Work is still running. Cancel it and quit?</source><translation>還有任務在進行，要取消並結束嗎？</translation></message>
<message><source>Write {2s} in the text for a pause of two seconds.</source><translation>在文字裡寫 {2s} 就停兩秒。</translation></message>
<message><source>Wrong</source><translation>錯誤</translation></message>
<message><source>Yiyang</source><translation>抑揚</translation></message>
<message><source>Yiyang did not close properly. This is your unsaved work.</source><translation>抑揚上次沒有正常關閉，已恢復未儲存的內容。</translation></message>
<message><source>You</source><translation>你</translation></message>
<message><source>You hear each sentence of your text in both settings, without being told which is which. Pin settings to have them offered here.</source><translation>文字中的每句話會用兩組設定各讀一遍，但不告訴你哪遍是哪組。固定過的設定可以在這裡選用。</translation></message>
<message><source>Your edits on English words are kept, and are heard again if you switch back.</source><translation>你對英文單字的修改仍然保留，切換回去即可聽到。</translation></message>
<message><source>Yue Tan (woman)</source><translation>Yue Tan（女聲）</translation></message>
<message><source>Zhuyin</source><translation>注音</translation></message>
<message><source>Zoom in</source><translation>放大</translation></message>
<message><source>Zoom out</source><translation>縮小</translation></message>
<message><source>gcin (man)</source><translation>gcin（男聲）</translation></message>
<message><source>middle pitch</source><translation>音高居中</translation></message>
<message><source>neutral tone</source><translation>輕聲</translation></message>
<message><source>off</source><translation>關</translation></message>
<message><source>on</source><translation>開</translation></message>
<message><source>semitones</source><translation>半音</translation></message>
<message><source>semitones re 100 Hz</source><translation>半音（100 Hz 為 0）</translation></message>
<message><source>st</source><translation>半音</translation></message>
<message><source>the work ended without a message</source><translation>任務意外結束</translation></message>
<message><source>tone 1</source><translation>一聲</translation></message>
<message><source>tone 2</source><translation>二聲</translation></message>
<message><source>tone 3</source><translation>三聲</translation></message>
<message><source>tone 4</source><translation>四聲</translation></message>
<message><source>{count} chapters</source><translation>讀完 {count} 章</translation></message>
<message><source>{count} min left</source><translation>還剩 {count} 分鐘</translation></message>
<message><source>{count} minutes</source><translation>{count} 分鐘</translation></message>
<message><source>{count} of {total} syllables changed (▼). The pale line is {settings}.</source><translation>{total} 個音節中有 {count} 個變了（▼）。灰色粗線是 {settings}。</translation></message>
<message><source>{model} has no modes and no NS. Choosing one goes back to the pitch-contour HMM.</source><translation>「{model}」沒有模式和 NS。選擇其中之一會換回音高曲線 HMM。</translation></message>
<message><source>{names} cannot be opened, so the default is used.</source><translation>無法開啟 {names}，已改用預設值。</translation></message>
<message><source>{name} already exists. Replace it?</source><translation>{name} 已存在，要替換嗎？</translation></message>
<message><source>{name} and {count} more already exist. Replace them?</source><translation>{name} 和另外 {count} 個檔案已存在。要取代嗎？</translation></message>
<message><source>{name} has changed on disk.</source><translation>{name} 已在磁碟上被修改。</translation></message>
<message><source>{name} has changed on disk. Saving over it would lose those changes.</source><translation>{name} 已在磁碟上被修改。覆寫儲存會遺失那些修改。</translation></message>
<message><source>{name} is ready, and is now in use.</source><translation>{name} 已就緒，正在使用。</translation></message>
<message><source>{name}: {wrong} wrong of {count}</source><translation>{name}：{count} 次中錯 {wrong} 次</translation></message>
<message><source>{number} of {total}</source><translation>{number} / {total}</translation></message>
<message><source>{number} of {total}; {done} recorded</source><translation>{number} / {total}，已錄 {done} 條</translation></message>
<message><source>{size} st higher</source><translation>高 {size} 半音</translation></message>
<message><source>{size} st lower</source><translation>低 {size} 半音</translation></message>
<message><source>{standard}, level {level}</source><translation>{standard} {level} 級</translation></message>
<message><source>{time} left</source><translation>剩餘 {time}</translation></message>
<message><source>{title} failed: {cause}.</source><translation>{title} 失敗：{cause}。</translation></message>
<message><source>{word} (automatic)</source><translation>{word}（自動）</translation></message>
<message><source>{word} is English. To change how it is said, add it in the dictionary.</source><translation>{word} 是英文。要改變它的讀法，請把它加入詞典。</translation></message>
<message><source>{word} is read as before.</source><translation>{word} 恢復原來的讀音。</translation></message>
<message><source>{word} stands alone here. Remembering it would change every word that has it; to do that, add it in the dictionary.</source><translation>{word} 在這裡是單字。記住它會改變所有含這個字的詞；若確要如此，請在詞典裡新增。</translation></message>
<message><source>今天我们学校*举行比赛，你想去看吗？</source><translation>今天我們學校*舉行比賽，你想去看嗎？</translation></message>
<message><source>明天下午*我们一起*去图书馆看书。</source><translation>明天下午*我們一起*去圖書館看書。</translation></message>
<message><source>这家商店的苹果*比市场上的*便宜得多。</source><translation>這家商店的蘋果*比市場上的*便宜得多。</translation></message>
</context>
</TS>
